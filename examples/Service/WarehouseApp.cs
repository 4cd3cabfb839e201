using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;

namespace Service;

public sealed record Stock(int Apples);

/// <summary>A worker sells apples, and <c>/low</c> streams whether they are running out: one event for each crossing, not for each sale.</summary>
public static class WarehouseApp
{
    public static WebApplication Create(string[] args)
    {
        var builder = WebApplication.CreateBuilder(args);
        builder.WebHost.UseUrls(builder.Configuration["urls"] ?? "http://127.0.0.1:5090");
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Provide(new Stock(Apples: 10))));
        builder.Services.AddHostedService<Seller>();

        var web = builder.Build();
        web.MapGet("/", (InheritedScope scope) => scope.Get<Stock>());
        web.MapGet("/low", (InheritedScope scope) =>
            TypedResults.ServerSentEvents(scope.ValueOf((Stock stock) => stock.Apples < 5).ReadAllAsync(web.Lifetime.ApplicationStopping)));
        return web;
    }
}
