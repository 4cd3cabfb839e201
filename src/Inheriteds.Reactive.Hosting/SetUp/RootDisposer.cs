namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>
/// Ends a root before the services that its async steps asked for. A container disposes the newest service first, and those are newer
/// than the root, whose last save may still need them. One of these, asked for after each step, is newer still.
/// </summary>
internal sealed class RootDisposer : IDisposable, IAsyncDisposable
{
    public InheritedScope? Root { get; set; }

    public void Dispose() => Root?.Dispose();

    public ValueTask DisposeAsync() => Root?.DisposeAsync() ?? default;
}
