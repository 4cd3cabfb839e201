using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Manual.Tests.Samples.Services;

public class WebServiceSamples
{
    [Fact(Timeout = 60_000)]
    public async Task An_event_is_sent_when_the_stock_runs_low()
    {
        string[] args = ["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None"];

        #region services-web
        var builder = WebApplication.CreateBuilder(args);
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Provide(new Stock(Apples: 5))));

        await using var web = builder.Build();
        web.MapPost("/sell", (InheritedScope scope) => scope.Update<Stock>(stock => new Stock(stock.Apples - 1)));
        web.MapGet("/low", (InheritedScope scope) => TypedResults.ServerSentEvents(
            scope.ValueOf((Stock stock) => stock.Apples < 5).ReadAllAsync(web.Lifetime.ApplicationStopping)));
        #endregion

        await web.StartAsync();
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(web.Urls.Single()) };
        using var events = new StreamReader(await http.GetStreamAsync("/low"));
        Assert.Equal(("data: false", ""), (await events.ReadLineAsync(), await events.ReadLineAsync()));

        using var sold = await http.PostAsync("/sell", content: null);
        Assert.Equal("data: true", await events.ReadLineAsync());
    }

    [Fact]
    public void Provided_options_follow_a_reload()
    {
        var builder = WebApplication.CreateBuilder(["--Shop:Currency=EUR"]);

        #region services-options
        builder.Services.Configure<ShopOptions>(builder.Configuration.GetSection("Shop"));
        builder.Services.AddInheriteds(store => store.App((app, services) =>
            app.ProvideOptions(services.GetRequiredService<IOptionsMonitor<ShopOptions>>())));
        #endregion

        using var web = builder.Build();
        var scope = web.Services.GetRequiredService<AppScope>().Scope;
        Assert.Equal("EUR", scope.Get<ShopOptions>().Currency);

        builder.Configuration.AddInMemoryCollection([new("Shop:Currency", "NOK")]);
        Assert.Equal("NOK", scope.Get<ShopOptions>().Currency);
    }
}

#region services-options
public record ShopOptions
{
    public string Currency { get; init; } = "USD";
}
#endregion
