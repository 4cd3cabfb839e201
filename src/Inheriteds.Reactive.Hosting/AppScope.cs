namespace Inheriteds.Reactive.Hosting;

/// <summary>The app-wide root, for singletons and background workers. It sees no user's state.</summary>
public sealed class AppScope : IDisposable
{
    internal AppScope(InheritedScope scope) => Scope = scope;

    /// <summary>The root that holds the app-wide providers.</summary>
    public InheritedScope Scope { get; }

    /// <summary>Disposes the root. The container does this when the app stops.</summary>
    public void Dispose() => Scope.Dispose();
}
