using Microsoft.Extensions.Hosting;

namespace Inheriteds.Reactive.Hosting;

/// <summary>
/// Holds a host back until the app's root is ready. A host ends every <c>StartingAsync</c> before it begins any <c>StartAsync</c>,
/// the web server's included, in whatever order they were registered and also when it starts them concurrently.
/// </summary>
internal sealed class AppStarter(AppScope app) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => app.Scope.WhenReady(cancellationToken);

    // For a host that knows of no other phase.
    public Task StartAsync(CancellationToken cancellationToken) => StartingAsync(cancellationToken);

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
