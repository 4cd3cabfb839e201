using Inheriteds.Reactive.Hosting.SetUp;

namespace Inheriteds.Reactive.Hosting;

/// <summary>The app-wide root, for singletons and background workers. It sees no user's state.</summary>
public sealed class AppScope : IDisposable, IAsyncDisposable
{
    internal AppScope(RootSetUp setUp) => SetUp = setUp;

    /// <summary>The root that holds the app-wide providers. Before the host has started, await its <see cref="InheritedScope.WhenReady"/>.</summary>
    public InheritedScope Scope => SetUp.Root;

    internal RootSetUp SetUp { get; }

    /// <summary>Disposes the root. The container does this when it is disposed synchronously.</summary>
    public void Dispose() => Scope.Dispose();

    /// <summary>Disposes the root, and waits for its last saves. The container does this when the app stops.</summary>
    public ValueTask DisposeAsync() => Scope.DisposeAsync();
}
