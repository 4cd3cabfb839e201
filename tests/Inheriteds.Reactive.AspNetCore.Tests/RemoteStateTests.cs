using System.Collections.Concurrent;
using Inheriteds.Reactive.Client;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace Inheriteds.Reactive.AspNetCore.Tests;

/// <summary>The client, against the endpoint and against servers that answer badly.</summary>
public sealed class RemoteStateTests : IDisposable
{
    private readonly InheritedScope _scope = new();
    private readonly ConcurrentQueue<string> _errors = [];

    public RemoteStateTests() => _scope.Errors.Subscribe(error => _errors.Enqueue(error.Exception.Message));

    public void Dispose() => _scope.Dispose();

    [Theory]
    [InlineData("/")]
    [InlineData("/own")]
    public async Task Providers_share_one_connection_and_a_batch_arrives_as_one_change(string url)
    {
        var connections = 0;
        await using var server = await Server.Start(store => Shop(store.Session((_, _) => connections++)), web =>
        {
            MapShop(web);
            web.MapState("/own", state => state.Add<Sales>("sales").Add("stock", context => context.Of<Stock>()));
        });
        var remote = _scope.ProvideRemote(server.Client(), url, state => state.Add("stock", new Stock(0)).Add("sales", new Sales(0)));
        await Connected(remote);
        ConcurrentQueue<int> totals = [];
        _scope.Listen(context => context.Of<Stock>().Apples + context.Of<Sales>().Apples, totals.Enqueue);

        for (var sale = 1; sale <= 2000; sale++)
        {
            server.App.Batch(() =>
            {
                server.App.Update<Stock>(stock => new Stock(stock.Apples - 1));
                server.App.Update<Sales>(sales => new Sales(sales.Apples + 1));
            });
            if (sale % 20 == 0)
            {
                await _scope.Of<Sales>().WhenMatches(sales => sales.Apples == sale, Token).WaitAsync(Patience, Token);
            }
        }

        await _scope.WhenDelivered();
        Assert.Equal([10], totals);
        Assert.Equal(1, connections);
        Assert.Empty(_errors);
    }

    [Fact]
    public async Task A_generated_context_with_default_settings_reads_what_the_server_writes()
    {
        await using var server = await Server.Start(Shop, MapShop);

        await Connected(_scope.ProvideRemote(server.Client(), "/", state => state.Add("stock", new Stock(0), ModelJson.Default.Stock, new() { Key = "shop" })));

        Assert.Equal(new Stock(10), _scope.Get<Stock>("shop"));
    }

    [Fact]
    public async Task The_providers_are_read_only_and_a_reset_leaves_them_with_the_servers_values()
    {
        await using var server = await Server.Start(Shop, MapShop);
        await Connected(Follow(server));

        Assert.Throws<InvalidOperationException>(() => _scope.Update<Stock>(_ => new Stock(1)));
        _scope.Reset();
        Assert.Equal(new Stock(10), _scope.Get<Stock>());
    }

    [Fact]
    public async Task It_keeps_the_last_value_while_the_server_is_away_and_then_catches_up()
    {
        await using var first = await Server.Start(Shop, MapShop);
        await using var second = await Server.Start(Shop, MapShop);
        using var balancer = new Balancer { Target = first.Address };
        using var http = new HttpClient(balancer) { BaseAddress = first.Address };
        var remote = _scope.ProvideRemote(http, "/", state => Quickly(state).Add("stock", new Stock(0)));
        await Connected(remote);

        balancer.Target = null;
        await first.Stop();
        await Until(() => balancer.Refusals >= 3);
        Assert.Equal((false, 10), (remote.IsConnected.Value, _scope.Get<Stock>().Apples));
        second.App.Update<Stock>(_ => new Stock(3));
        balancer.Target = second.Address;
        await Connected(remote);

        Assert.Equal(3, _scope.Get<Stock>().Apples);

        // A connection that the stopping server cuts is another cause, with a report of its own.
        Assert.Single(_errors, error => error.Contains("No server"));
    }

    [Fact]
    public async Task A_connection_that_falls_silent_is_made_again()
    {
        var (time, connections) = (new FakeTimeProvider(), 0);
        await using var server = await Server.Start(store => Shop(store.Session((_, _) => Interlocked.Increment(ref connections))), MapShop);
        var remote = _scope.ProvideRemote(server.Client(), "/", state => state.Add("stock", new Stock(0)).TimeProvider = time);
        await Connected(remote);

        await Until(() =>
        {
            time.Advance(TimeSpan.FromSeconds(5));
            return connections > 1;
        });

        Assert.Contains("Nothing has come for 45 s", _errors.First());
    }

    [Theory]
    [InlineData(404, "text/plain", "", "404")]
    [InlineData(200, "text/html", "<form>", "text/html, and no event stream")]
    [InlineData(200, "text/event-stream", "", "before its first event")]
    [InlineData(200, "text/event-stream", "data: {\"stock\":{\"apples\":5}}", "before its first event")]
    [InlineData(200, "text/event-stream", "data: 5\n\n", "not an object")]
    [InlineData(200, "text/event-stream", "data: {\"stock\":null}\n\n", "It is null")]
    [InlineData(200, "text/event-stream", "data: {\"stock\":{\"apples\":5},\"sales\":[]}\n\n", "\"sales\" cannot be read as Sales")]
    public async Task A_bad_answer_changes_nothing_and_is_reported_once(int status, string type, string body, string reported)
    {
        var tries = 0;
        await using var server = await Server.Start(_ => { }, web => web.MapGet("/", () => Results.Text(body, type, statusCode: Interlocked.Increment(ref tries) > 0 ? status : 0)));
        var remote = _scope.ProvideRemote(server.Client(), "/", state => Quickly(state).Add("stock", new Stock(1)).Add("sales", new Sales(2)));

        await Until(() => tries >= 4);

        Assert.Equal((false, 1, 2), (remote.IsConnected.Value, _scope.Get<Stock>().Apples, _scope.Get<Sales>().Apples));
        Assert.Contains(reported, Assert.Single(_errors));
    }

    [Theory]
    [InlineData("state?token=secret")]
    [InlineData("/state")]
    public async Task A_failure_names_the_whole_address_without_its_query(string url)
    {
        await using var server = await Server.Start(Shop, MapShop);
        _scope.ProvideRemote(server.Client(), url, state => state.Add("stock", new Stock(0)));

        await Until(() => !_errors.IsEmpty);
        Assert.StartsWith($"Could not get updates from {server.Address}state, so its providers keep", _errors.First());
    }

    [Fact]
    public async Task A_name_that_the_server_lacks_is_reported_and_the_rest_are_followed()
    {
        await using var server = await Server.Start(Shop, MapShop);

        await Connected(_scope.ProvideRemote(server.Client(), "/", state => state.Add("motto", "none").Add("stock", new Stock(0))));

        await Until(() => !_errors.IsEmpty);
        Assert.Equal(("none", 10), (_scope.Get<string>(), _scope.Get<Stock>().Apples));
        Assert.Contains("no value named \"motto\"", Assert.Single(_errors));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Disposing_it_or_its_scope_closes_the_connection(bool scope)
    {
        InheritedScope root = null;
        await using var server = await Server.Start(store => Shop(store.Session((user, _) => root = user)), MapShop);
        var remote = Follow(server);
        await Connected(remote);
        var stock = _scope.ProviderOf<Stock>();

        (scope ? _scope : (IDisposable)remote).Dispose();

        await Until(() => root.IsDisposed);
        Assert.True(stock.IsDisposed);
        Assert.Empty(_errors);
    }

    [Fact]
    public async Task A_call_that_cannot_work_is_refused_and_provides_nothing()
    {
        await using var server = await Server.Start(Shop, MapShop);
        using var nowhere = new HttpClient();
        _scope.Provide(new Sales(1));

        Assert.Throws<InvalidOperationException>(() => _scope.ProvideRemote(server.Client(), "/", state => state.Add("stock", new Stock(0)).Add("sales", new Sales(0))));
        Assert.Throws<InvalidOperationException>(() => _scope.ProvideRemote(server.Client(), "/", _ => { }));
        Assert.Throws<ArgumentException>(() => _scope.ProvideRemote(server.Client(), "/", state => state.Add("a", 1).Add("a", 2L)));
        Assert.Throws<ArgumentException>(() => _scope.ProvideRemote(nowhere, "/state", state => state.Add("stock", new Stock(0))));
        Assert.Throws<ArgumentOutOfRangeException>(() => _scope.ProvideRemote(server.Client(), "/", state => state.RetryDelay = TimeSpan.Zero));
        Assert.Null(_scope.Find<Stock>());
    }

    private static void Shop(InheritedsBuilder store) => store.App((app, _) => app.AddRange(new InheritedProvider<Stock>(new(10)), new InheritedProvider<Sales>(new(0))));

    private static void MapShop(WebApplication web) => web.MapState("/", state => state.Add<Sales>("sales").Add<Stock>("stock"));

    private static Task Connected(RemoteState remote) => remote.WhenConnected(Token).WaitAsync(Patience, Token);

    private static RemoteStateBuilder Quickly(RemoteStateBuilder state)
    {
        state.RetryDelay = state.MaxRetryDelay = TimeSpan.FromMilliseconds(10);
        return state;
    }

    private RemoteState Follow(Server server) => _scope.ProvideRemote(server.Client(), "/", state => state.Add("stock", new Stock(0)));

    /// <summary>Sends each request to the server of the moment, if there is one.</summary>
    private sealed class Balancer() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
    {
        public Uri Target { get; set; }

        public int Refusals { get; private set; }

        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            if ((request.RequestUri = Target) is null)
            {
                Refusals++;
                throw new HttpRequestException("No server is up.");
            }

            return base.SendAsync(request, cancellationToken);
        }
    }
}
