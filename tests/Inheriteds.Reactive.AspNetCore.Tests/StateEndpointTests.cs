using System.Net;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.Time.Testing;

namespace Inheriteds.Reactive.AspNetCore.Tests;

/// <summary>The endpoint as any client of server-sent events sees it.</summary>
public sealed class StateEndpointTests
{
    [Fact]
    public async Task The_first_event_has_all_that_is_named_and_later_ones_what_changed()
    {
        await using var server = await Server.Start(Shop, web => web.MapState("/", state => state
            .Add<Stock>("stock").Add<Sales>("sales").Add("is \"low\"", context => context.Of<Stock>().Apples < 5)));
        using var events = await Open(server.Client());

        Assert.Equal("""data: {"stock":{"apples":10},"sales":{"apples":0},"is \u0022low\u0022":false}""", await Next(events));
        server.App.Update<string>(_ => "another secret");
        server.App.Update<Stock>(_ => new Stock(9));
        Assert.Equal("""data: {"stock":{"apples":9}}""", await Next(events));
    }

    [Fact]
    public async Task The_apps_JSON_settings_apply_and_an_event_stays_on_one_line()
    {
        await using var server = await Server.Start(
            store => store.App((app, _) => app.Provide((1, "a\nb"), new() { Key = 7 })),
            web => web.MapState("/", state => state.Add<(int, string)>("pair", key: 7).Add("stock", _ => new Stock(1), ModelJson.Default.Stock)),
            services => services.ConfigureHttpJsonOptions(json => (json.SerializerOptions.WriteIndented, json.SerializerOptions.NewLine) = (true, "\r\n")));
        using var events = await Open(server.Client());

        Assert.Equal("""data:{"pair":{"item1":1,"item2":"a\nb"},"stock":{"Apples":1}}""", (await Next(events)).Replace(" ", ""));
    }

    [Fact]
    public async Task It_takes_authorization_is_read_only_and_shows_each_user_their_own_view()
    {
        await using var server = await Server.Start(
            store => store.App((app, _) => app.Provide(new Stock(10))).Session(async (user, services) =>
            {
                await Task.Yield();
                var name = Server.UserOf(services);
                user.Derive(context => $"{context.Of<Stock>().Apples} for {name}");
            }),
            web => web.MapState("/", state => state.Add<string>("offer")).RequireAuthorization());
        using var ada = await Open(server.Client("Ada"));
        using var bob = await Open(server.Client("Bob"));

        Assert.Equal(("""data: {"offer":"10 for Ada"}""", """data: {"offer":"10 for Bob"}"""), (await Next(ada), await Next(bob)));
        server.App.Update<Stock>(_ => new Stock(9));
        Assert.Equal(("""data: {"offer":"9 for Ada"}""", """data: {"offer":"9 for Bob"}"""), (await Next(ada), await Next(bob)));
        Assert.Equal(HttpStatusCode.Unauthorized, (await server.Client().GetAsync("/", Token)).StatusCode);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await server.Client("Ada").PostAsync("/", null, Token)).StatusCode);
    }

    [Fact]
    public async Task One_endpoint_serves_a_users_own_provider_and_the_app_wide_one_that_others_share()
    {
        await using var server = await Server.Start(
            store => store.Session((user, services) => _ = Server.UserOf(services) is { } name ? user.Provide(name) : null),
            web => web.MapState("/", state => state.Add<string>("name")));
        using var ada = await Open(server.Client("Ada"));
        var everyone = server.App.Provide("guest");
        using var first = await Open(server.Client());
        using var second = await Open(server.Client());
        Assert.Equal(["Ada", "guest", "guest"], await Task.WhenAll(Name(ada), Name(first), Name(second)));

        everyone.Set("visitor");
        Assert.Equal(["visitor", "visitor"], await Task.WhenAll(Name(first), Name(second)));

        static async Task<string> Name(StreamReader events) => (await Next(events)).Split('"')[3];
    }

    [Fact]
    public async Task A_quiet_stream_has_heartbeats_and_ends_with_the_sign_in()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var server = await Server.Start(Shop, MapStock, services => services.AddSingleton<TimeProvider>(time));
        using var events = await Open(server.Client("Ada"));
        await Next(events);

        time.Advance(TimeSpan.FromSeconds(15));
        Assert.Equal(("", ":"), (await Line(events), await Line(events)));
        time.Advance(TimeSpan.FromHours(2));
        server.App.Update<Stock>(_ => new Stock(9));
        Assert.Null(await Next(events));
    }

    [Fact]
    public async Task A_client_that_does_not_read_holds_up_nobody_and_skips_to_the_latest()
    {
        const int Changes = 200;
        await using var server = await Server.Start(Shop, web => web.MapState("/", state => state.Add<Stock>("stock").Add<string>("text")));
        using var slow = await Open(server.Client());
        using var quick = await Open(server.Client());
        await Next(quick);

        // Far more than the buffers on the way can hold.
        for (var change = 1; change <= Changes; change++)
        {
            server.App.Update<string>(_ => new string('x', 250_000) + change);
            Assert.EndsWith($"x{change}\"}}", await Next(quick));
        }

        var read = 1;
        while (!(await Next(slow)).EndsWith($"x{Changes}\"}}", StringComparison.Ordinal))
        {
            read++;
        }

        Assert.InRange(read, 2, Changes - 1);
    }

    [Fact]
    public async Task Neither_an_idle_client_nor_a_stuck_one_keeps_the_app_from_stopping()
    {
        await using var server = await Server.Start(Shop, web =>
        {
            MapStock(web);
            web.MapState("/huge", state => state.Add("text", _ => new string('x', 30_000_000)));
        });
        using var idle = await Open(server.Client());
        using var stuck = await server.Client().GetStreamAsync("/huge", Token);
        await Next(idle);

        await server.Stop();

        Assert.Null(await Next(idle));
    }

    [Fact]
    public async Task A_client_that_leaves_takes_its_root_with_it()
    {
        InheritedScope root = null;
        await using var server = await Server.Start(store => Shop(store.Session((user, _) => root = user)), MapStock);
        using (var events = await Open(server.Client()))
        {
            await Next(events);
            Assert.False(root.IsDisposed);
        }

        await Until(() => root.IsDisposed);
    }

    [Fact]
    public async Task A_provider_that_goes_away_does_not_stop_the_others()
    {
        await using var server = await Server.Start(Shop, web => web.MapState("/", state => state.Add<Stock>("stock").Add<Sales>("sales")));
        using var events = await Open(server.Client());
        await Next(events);

        server.App.ProviderOf<Sales>().Dispose();
        server.App.Update<Stock>(_ => new Stock(9));

        Assert.Equal("""data: {"stock":{"apples":9}}""", await Next(events));
    }

    [Fact]
    public async Task A_value_that_is_not_provided_or_cannot_be_serialized_fails_the_request()
    {
        await using var server = await Server.Start(Shop, web =>
        {
            web.MapState("/missing", state => state.Add<Guid>("id"));
            web.MapState("/odd", state => state.Add<Stock>("stock").Add("type", _ => typeof(int)));
        });

        Assert.Equal(HttpStatusCode.InternalServerError, (await server.Client().GetAsync("/missing", Token)).StatusCode);
        Assert.Equal(HttpStatusCode.InternalServerError, (await server.Client().GetAsync("/odd", Token)).StatusCode);
    }

    [Fact]
    public async Task A_list_of_values_that_cannot_work_is_refused_as_it_is_mapped()
    {
        await using var server = await Server.Start(Shop, web =>
        {
            Assert.Contains("no values", Assert.Throws<InvalidOperationException>(() => web.MapState("/", _ => { })).Message);
            Assert.Contains("already has", Assert.Throws<ArgumentException>(() => web.MapState("/", state => state.Add<Stock>("a").Add<Sales>("a"))).Message);
            Assert.Contains("is async", Assert.Throws<ArgumentException>(() => web.MapState("/", state => state.Add("a", _ => Task.FromResult(1)))).Message);
            Assert.Throws<ArgumentOutOfRangeException>(() => web.MapState("/", state => state.Heartbeat = TimeSpan.Zero));
        });
    }

    private static void Shop(InheritedsBuilder store) => store.App((app, _) =>
        app.AddRange(new InheritedProvider<Stock>(new(10)), new InheritedProvider<Sales>(new(0)), new InheritedProvider<string>("secret")));

    private static void MapStock(WebApplication web) => web.MapState("/", state => state.Add<Stock>("stock"));

    private static async Task<StreamReader> Open(HttpClient client) => new(await client.GetStreamAsync("/", Token));

    private static Task<string> Line(StreamReader events) => events.ReadLineAsync(Token).AsTask().WaitAsync(Patience, Token);

    private static async Task<string> Next(StreamReader events)
    {
        string line;
        while ((line = await Line(events)) is "" or ":")
        {
        }

        return line;
    }
}
