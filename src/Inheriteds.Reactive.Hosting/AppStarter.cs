using Microsoft.Extensions.Hosting;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Makes a host build the app's root as it starts, since it constructs every hosted service before it starts the first.</summary>
internal sealed class AppStarter : IHostedService
{
    public AppStarter(AppScope app) => ArgumentNullException.ThrowIfNull(app);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
