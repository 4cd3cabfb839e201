using System.Globalization;

namespace Inheriteds.Reactive.AspNetCore.Tests;

public sealed class BetweenUsersTests
{
    [Fact]
    public async Task One_users_write_runs_anothers_load_as_that_other_and_does_not_wait_for_it()
    {
        var (waiting, sold) = (Signal(), Signal());
        await using var server = await Server.Start(store => store.App((app, _) => app.Provide(new Stock(10))), web =>
        {
            MapSell(web);
            web.MapGet("/quote", async (InheritedScope scope) =>
            {
                var quote = scope.ProvideAsync(context => context.Of<Stock>(), (stock, token) =>
                {
                    // It blocks its thread until the seller has had an answer.
                    Assert.True(stock.Apples == 10 || sold.Task.Wait(Patience, token));
                    return Task.FromResult($"{stock.Apples} for {Server.UserOf(web.Services)} in '{CultureInfo.CurrentCulture.Name}'");
                });
                waiting.SetResult();
                return (await quote.WhenMatches(state => state.Value?.StartsWith('9') == true)).Value;
            });
        });

        var bobs = server.Client("Bob").GetStringAsync("/quote", Token);
        await waiting.Task.WaitAsync(Patience, Token);
        await server.Client("Ada").GetStringAsync("/sell", Token).WaitAsync(Patience / 2, Token);
        sold.SetResult();

        Assert.Equal($"9 for Bob in '{CultureInfo.CurrentCulture.Name}'", await bobs);
    }

    [Fact]
    public async Task The_apps_own_listeners_and_loads_run_as_nobody()
    {
        var (heard, loaded) = (new TaskCompletionSource<string>(), new TaskCompletionSource<string>());
        await using var server = await Server.Start(
            store => store.App((app, services) =>
            {
                app.Provide(new Stock(10)).Changes.Subscribe(_ => heard.SetResult(Server.UserOf(services)));
                app.ProvideAsync(context => context.Of<Stock>(), (stock, _) => Task.FromResult(stock.Apples == 9 && loaded.TrySetResult(Server.UserOf(services))));
            }),
            MapSell);

        await server.Client("Ada").GetStringAsync("/sell", Token);

        Assert.Equal([null, null], await Task.WhenAll(heard.Task, loaded.Task).WaitAsync(Patience, Token));
    }

    [Fact]
    public async Task Contending_requests_each_read_their_own_write_through_dependents_too()
    {
        await using var server = await Server.Start(
            store => store.App((app, _) => app.Provide(new Sales(0))).Session((user, _) => user.Derive(context => context.Of<Sales>().Apples)),
            web => web.MapGet("/", (InheritedScope scope) => Enumerable.Range(0, 10).Count(_ =>
            {
                var written = 0;
                scope.Update<Sales>(sales => new Sales(written = sales.Apples + 1));
                return scope.Get<Sales>().Apples < written || scope.Get<int>() < written;
            })));
        var client = server.Client();

        await Parallel.ForAsync(0, 400, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (_, token) => Assert.Equal("0", await client.GetStringAsync("/", token)));

        Assert.Equal(4000, server.App.Get<Sales>().Apples);
    }

    private static void MapSell(WebApplication web) => web.MapGet("/sell", (InheritedScope scope) =>
    {
        CultureInfo.CurrentCulture = new CultureInfo("nb-NO");
        return scope.Update<Stock>(stock => new Stock(stock.Apples - 1));
    });
}
