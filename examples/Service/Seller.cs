using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;

namespace Service;

/// <summary>Sells an apple four times a second, and restocks when they are gone.</summary>
internal sealed class Seller(AppScope app) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(250));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            app.Scope.Update<Stock>(stock => stock.Apples > 0 ? new Stock(stock.Apples - 1, stock.Sold + 1) : stock with { Apples = 10 });
        }
    }
}
