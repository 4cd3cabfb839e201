using System.Text.Json.Serialization;
#region remote-alone
using Inheriteds.Reactive;
using Inheriteds.Reactive.Client;
#endregion
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Manual.Tests.Samples.Remote;

public class RemoteSamples : SampleTest
{
    [Fact(Timeout = 60_000)]
    public async Task A_client_follows_the_servers_stock()
    {
        var builder = WebApplication.CreateBuilder(["--urls=http://127.0.0.1:0", "--Logging:LogLevel:Default=None"]);
        builder.Services.AddAuthorization(options => options.AddPolicy("staff", policy => policy.RequireAssertion(_ => true)));
        var stock = new InheritedProvider<Stock>(new Stock(Apples: 10));
        builder.Services.AddInheriteds(store => store.App((app, _) => app.AddRange(stock, new InheritedProvider<Price>(new Price(Cents: 50)))));
        await using var web = builder.Build();

        #region remote-server
        web.MapState("/state", state => state.Add<Stock>("stock").Add<Price>("price"));
        #endregion

        #region remote-view
        web.MapState("/staff", state => state.Add("worth", context => context.Of<Stock>().Apples * context.Of<Price>().Cents))
            .RequireAuthorization("staff");
        #endregion

        await web.StartAsync();
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(web.Urls.Single()) };
        using var scope = new InheritedScope();

        #region remote-client
        var remote = scope.ProvideRemote(http, "state", state => state.Add("stock", new Stock(0)).Add("price", new Price(0)));

        await remote.WhenConnected();
        Console.WriteLine(scope.Get<Stock>().Apples); // prints: 10
        #endregion

        AssertPrintsAsCommented("remote-client");
        using var staff = new StreamReader(await http.GetStreamAsync("staff"));
        Assert.Equal("""data: {"worth":500}""", await staff.ReadLineAsync());

        using var trimmed = new InheritedScope();
        FollowWithoutReflection(trimmed, http);
        stock.Set(new Stock(9));
        await Task.WhenAll(scope.Of<Stock>().WhenMatches(now => now.Apples == 9), trimmed.Of<Stock>().WhenMatches(now => now.Apples == 9));
    }

    [Fact(Timeout = 60_000)]
    public async Task A_client_follows_any_server_that_sends_such_events()
    {
        #region remote-alone
        using var http = new HttpClient(new PretendServer());
        using var scope = new InheritedScope();
        scope.ProvideRemote(http, "http://127.0.0.1/state", state => state.Add("stock", new Stock(Apples: 0)));

        var stock = await scope.Of<Stock>().WhenMatches(stock => stock.Apples > 0);
        Console.WriteLine(stock.Apples); // prints: 10
        #endregion

        AssertPrintsAsCommented("remote-alone");
    }

    private static void FollowWithoutReflection(InheritedScope scope, HttpClient http)
    {
        #region remote-trimmed
        scope.ProvideRemote(http, "state", state => state.Add("stock", new Stock(0), ShopJson.Default.Stock));
        #endregion
    }
}

public record Price(int Cents);

#region remote-alone
public record Stock(int Apples);

// Answers as MapState does, so that this program runs with no server.
public class PretendServer : HttpMessageHandler
{
    protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
        Task.FromResult(new HttpResponseMessage { Content = new StringContent("data: {\"stock\":{\"apples\":10}}\n\n", null, "text/event-stream") });
}
#endregion

#region remote-trimmed
[JsonSerializable(typeof(Stock))]
internal sealed partial class ShopJson : JsonSerializerContext;
#endregion
