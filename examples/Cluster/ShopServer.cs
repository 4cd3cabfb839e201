using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Inheriteds.Reactive.Redis;
using StackExchange.Redis;

namespace Cluster;

/// <summary>One web server of the shop.</summary>
public static class ShopServer
{
    public static async Task<WebApplication> StartAsync(string name, string connection)
    {
        var builder = WebApplication.CreateBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=Warning"]);
        builder.Services.AddSingleton<IConnectionMultiplexer>(_ => ConnectionMultiplexer.Connect(connection));
        builder.Services.AddHealthChecks().AddSharedState();
        builder.Services.AddInheriteds(store => store.App(async (app, services) =>
        {
            app.Provide(new Site(name));
            await app.ProvideSharedAsync(services.GetRequiredService<IConnectionMultiplexer>(), "cluster-example:stock", Stock.Full);
        }));

        var web = builder.Build();
        web.UseInheriteds();
        web.MapHealthChecks("/health");
        web.MapGet("/", () => Results.Stream(typeof(ShopServer).Assembly.GetManifestResourceStream("Cluster.Shop.html")!, "text/html"));
        web.MapState("/state", state => state
            .Add<Site>("site")
            .Add<Stock>("stock")
            .Add("status", context => context.Of<SharedStatus>("cluster-example:stock").ToString()));
        web.MapPost("/sell/{fruit}", (string fruit, InheritedScope scope) => WriteAsync(scope, stock => stock.Sell(fruit, name)));
        web.MapPost("/restock", (InheritedScope scope) => WriteAsync(scope, _ => Stock.Full));
        await web.StartAsync();
        return web;
    }

    /// <summary>Gives one server's page a link to the other's.</summary>
    public static void Introduce(WebApplication server, WebApplication other) =>
        ScopeOf(server).Update<Site>(site => site with { OtherName = ScopeOf(other).Get<Site>().Name, OtherAddress = other.Urls.Single() });

    private static InheritedScope ScopeOf(WebApplication server) => server.Services.GetRequiredService<AppScope>().Scope;

    private static async Task<IResult> WriteAsync(InheritedScope scope, Func<Stock, Stock> update)
    {
        try
        {
            await scope.UpdateAsync(update);
            return Results.NoContent();
        }
        catch (SoldOutException soldOut)
        {
            return Results.Text(soldOut.Message, statusCode: StatusCodes.Status409Conflict);
        }
        catch (WriteNotAppliedException)
        {
            return Results.Text("That did not go through. Try again.", statusCode: StatusCodes.Status503ServiceUnavailable);
        }
        catch (WriteOutcomeUnknownException)
        {
            return Results.Text("That may have gone through. Look at the stock before you try again.", statusCode: StatusCodes.Status504GatewayTimeout);
        }
    }
}
