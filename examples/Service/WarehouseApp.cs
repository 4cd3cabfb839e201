using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Persistence;

namespace Service;

public sealed record Stock(int Apples, long Sold = 0);

/// <summary>
/// A worker sells apples, and <c>/low</c> streams whether they are running out: one event for each crossing, not for each sale.
/// The stock is kept across restarts, in the user's application data or in the folder given as <c>--state</c>.
/// </summary>
public static class WarehouseApp
{
    public static WebApplication Create(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5090");

        // The host restores the stock before it starts the seller or the server.
        var storage = builder.Configuration["state"] is { } folder ? new FileStorage(folder) : null;
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Provide(new Stock(Apples: 10)).Persist("stock", new() { Storage = storage })));
        builder.Services.AddHostedService<Seller>();

        var web = builder.Build();
        web.UseInheriteds();
        web.MapGet("/", (InheritedScope scope) => scope.Get<Stock>());
        web.MapGet("/low", (InheritedScope scope) =>
            TypedResults.ServerSentEvents(scope.ValueOf((Stock stock) => stock.Apples < 5).ReadAllAsync(web.Lifetime.ApplicationStopping)));
        return web;
    }
}
