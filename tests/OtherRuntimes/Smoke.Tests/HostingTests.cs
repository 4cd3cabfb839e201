using System.Net.Http;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Smoke.Tests;

public class HostingTests
{
    [Fact]
    public async Task Users_share_the_apps_state_and_keep_their_own()
    {
        var collection = new ServiceCollection().AddInheriteds(store => store.App((app, _) => app.Provide(new Stock(10))).Session((user, _) => user.Provide(new Cart(0))));
        collection.AddHttpClient<Shop>().ConfigurePrimaryHttpMessageHandler(() => new CartEcho()).WithSession<Shop>();
        using var services = collection.BuildServiceProvider();
        using var first = services.CreateScope();
        using var second = services.CreateScope();
        var ada = first.ServiceProvider.GetRequiredService<InheritedScope>();
        ada.Update<Stock>(stock => new(stock.Apples - 1));
        ada.Update<Cart>(cart => new(cart.Apples + 1));

        var bob = second.ServiceProvider.GetRequiredService<InheritedScope>();
        await using var stocks = bob.ValueOf((Stock stock) => stock.Apples).ReadAllAsync(TestContext.Current.CancellationToken).GetAsyncEnumerator(TestContext.Current.CancellationToken);
        Assert.True(await stocks.MoveNextAsync());
        Assert.Equal(9, stocks.Current);
        Assert.Equal("1", await first.ServiceProvider.GetRequiredService<Shop>().AskAsync());
        Assert.Equal("0", await second.ServiceProvider.GetRequiredService<Shop>().AskAsync());
    }

    private sealed record Stock(int Apples);

    private sealed record Cart(int Apples);

    private sealed class Shop(HttpClient http)
    {
        public Task<string> AskAsync() => http.GetStringAsync("http://127.0.0.1/cart");
    }

    // It answers by itself, so nothing is sent.
    private sealed class CartEcho : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            Task.FromResult(new HttpResponseMessage { Content = new StringContent($"{request.GetSession().Get<Cart>().Apples}") });
    }
}
