using System.Collections.Concurrent;

namespace Inheriteds.Reactive.Redis.Tests;

public class ProviderTests : RedisTest
{
    [Fact]
    public async Task A_write_reaches_another_process_and_its_dependents_by_a_message()
    {
        var (_, here) = await ShareAsync(new Stock(10), Unpolled);
        var (other, there) = await ShareAsync(new Stock(99), Unpolled);
        var doubled = other.Scope.Compute(context => context.Of<Stock>().Apples * 2);
        Assert.Equal(new Stock(10), there.Value);

        Assert.Equal(new Stock(9), await here.UpdateAsync(stock => new(stock.Apples - 1)));

        Assert.Equal(new Stock(9), here.Value);
        await Until(() => doubled.Value == 18);
        Assert.Empty(other.Errors);
    }

    [Fact]
    public async Task A_users_root_reads_its_write_and_so_do_its_dependents()
    {
        var (app, _) = await ShareAsync(new Stock(0));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(async _ =>
        {
            using var user = new InheritedScope();
            user.BridgeAll(app.Scope);
            var apples = user.Compute(context => context.Of<Stock>().Apples);
            for (var i = 0; i < 50; i++)
            {
                var written = await user.UpdateAsync<Stock>(stock => new(stock.Apples + 1));
                Assert.InRange(apples.Value, written.Apples, 200);
            }

            Assert.Equal(SharedStatus.Connected, user.Get<SharedStatus>("it"));
        }));

        Assert.Equal(200, app.Scope.Get<Stock>().Apples);
    }

    [Fact]
    public async Task A_plain_update_says_to_use_UpdateAsync()
    {
        var (app, _) = await ShareAsync(new Stock(10));
        using var user = new InheritedScope();
        user.BridgeAll(app.Scope);

        Assert.Contains("await UpdateAsync", Assert.Throws<InvalidOperationException>(() => user.Update<Stock>(_ => new(0))).Message);
    }

    [Fact]
    public async Task UpdateAsync_on_a_scope_also_writes_a_provider_that_is_not_shared()
    {
        using var scope = new InheritedScope();
        var stock = scope.Provide(new Stock(1));

        Assert.Equal(new Stock(2), await scope.UpdateAsync<Stock>(value => new(value.Apples + 1), CancellationToken.None));
        Assert.Equal(new Stock(2), stock.Value);
    }

    [Fact]
    public async Task A_reset_and_an_undo_leave_what_Redis_has()
    {
        var (app, stock) = await ShareAsync(new Stock(10), Unpolled);
        using var history = app.Scope.TrackHistory(stock);
        await stock.UpdateAsync(_ => new(5));

        history.Undo();
        Assert.Equal(new Stock(5), stock.Value);
        app.Scope.Reset();
        Assert.Equal(new Stock(5), stock.Value);
    }

    [Fact]
    public async Task A_change_that_a_hand_written_Equals_overlooks_is_still_shown()
    {
        var (_, here) = await ShareAsync(new Entity { Id = 1, Name = "old" });
        var (_, there) = await ShareAsync(new Entity());

        await here.UpdateAsync(_ => new() { Id = 1, Name = "new" });

        Assert.Equal("new", here.Value.Name);
        await Until(() => there.Value.Name == "new");
    }

    [Fact]
    public async Task Subscribers_never_see_the_value_go_back()
    {
        var (first, second) = (await ShareAsync(0), await ShareAsync(0));
        ConcurrentQueue<int> seen = [];
        first.Shared.Subscribe(seen.Enqueue);

        var results = await Task.WhenAll(Enumerable.Range(0, 400).Select(i => Task.Run(() => (i % 2 == 0 ? first : second).Shared.UpdateAsync(count => count + 1))));

        Assert.Equal(Enumerable.Range(1, 400), results.Order());
        await Until(() => seen.Contains(400));
        Assert.Equal(seen.Order(), seen);
    }

    [Fact]
    public async Task A_subscriber_may_block_on_an_update_of_the_same_value()
    {
        var (app, count) = await ShareAsync(0);
        count.Subscribe(value => _ = value == 1 ? count.UpdateAsync(_ => 2).Result : 0);

        await (await ShareAsync(0)).Shared.UpdateAsync(_ => 1);

        await Until(() => count.Value == 2);
        Assert.Empty(app.Errors);
    }

    [Theory]
    [InlineData("')); redis.call('FLUSHALL') --")]
    [InlineData("a b\r\n{c}*[é]😀")]
    public async Task A_name_is_only_data(string name)
    {
        var (one, two) = (await StartAppAsync(), await StartAppAsync());
        var here = await one.Scope.ProvideSharedAsync(one.Redis, name, new Stock(1), ShopJson.Default.Stock, Unpolled);
        var there = await two.Scope.ProvideSharedAsync(two.Redis, name, new Stock(1), Unpolled);

        await here.UpdateAsync(_ => new(2));

        await Until(() => there.Value.Apples == 2);
        Assert.True(await one.Redis.GetDatabase().KeyExistsAsync($"inheriteds:shared:{name}"));
    }

    [Fact]
    public async Task Messages_arrive_when_the_connection_has_a_channel_prefix_and_another_database()
    {
        var connection = $"{Server.Address},channelPrefix=shop:,defaultDatabase=3";
        var (here, there) = (await ShareAsync(0, Unpolled, connection), await ShareAsync(0, Unpolled, connection));

        await here.Shared.UpdateAsync(_ => 1);

        await Until(() => there.Shared.Value == 1);
        Assert.Equal("0", await Server.CliAsync("EXISTS", Key));
    }

    [Fact]
    public async Task WhenReady_waits_for_the_first_read()
    {
        var app = await StartAppAsync();
        _ = app.Scope.ProvideSharedAsync(app.Redis, "it", new Stock(3), Patient with { Key = "shop" });

        await app.Scope.WhenReady();

        Assert.Equal(new Stock(3), app.Scope.Get<Stock>("shop"));
    }

    [Fact]
    public async Task Disposal_finishes_the_writes_under_way_and_lets_go_of_the_connection()
    {
        var (app, count) = await ShareAsync(0);
        var write = count.UpdateAsync(_ => 1);

        await app.Scope.DisposeAsync();

        Assert.Equal(1, await write);
        await Assert.ThrowsAsync<ObjectDisposedException>(() => count.UpdateAsync(_ => 2));
        await Until(async () => (await Server.CliAsync("PUBSUB", "NUMSUB", Key)).EndsWith('0'));
        Assert.True(app.Redis.IsConnected);
    }

    [Fact]
    public async Task Bad_arguments_are_refused_before_anything_is_stored()
    {
        var app = await StartAppAsync();

        await Assert.ThrowsAsync<ArgumentException>(() => app.Scope.ProvideSharedAsync(app.Redis, "", 0));
        await Assert.ThrowsAsync<ArgumentException>(() => app.Scope.ProvideSharedAsync(app.Redis, "\ud800", 0));
        await Assert.ThrowsAsync<ArgumentNullException>(() => app.Scope.ProvideSharedAsync<Stock>(app.Redis, "it", null));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => app.Scope.ProvideSharedAsync(app.Redis, "it", 0, new() { Timeout = Timeout.InfiniteTimeSpan }));
        Assert.Equal("0", await Server.CliAsync("DBSIZE"));
    }

    private sealed class Entity
    {
        public int Id { get; init; }

        public string Name { get; init; } = "";

        public override bool Equals(object obj) => obj is Entity other && other.Id == Id;

        public override int GetHashCode() => Id;
    }
}
