using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Redis.Tests;

public class StorageTests : RedisTest
{
    [Fact]
    public async Task A_users_state_follows_them_to_another_server_and_back_and_no_further()
    {
        var (here, saved) = await PersistAsync("ada");
        here.Set(new(3));
        await saved.FlushAsync();

        var (there, savedThere) = await PersistAsync("ada");
        Assert.Equal(new Stock(3), there.Value);
        Assert.Equal(new Stock(0), (await PersistAsync("bob")).Cart.Value);

        there.Set(new(4));
        await savedThere.FlushAsync();
        await Until(() => here.Value.Apples == 4);
    }

    [Fact]
    public async Task A_read_and_a_save_both_renew_the_expiry()
    {
        var redis = (await StartAppAsync()).Redis;
        var storage = new RedisStorage(redis, "ada") { Expiry = TimeSpan.FromDays(2), KeyPrefix = "shop:" };
        async Task<double?> HoursLeft() => (await redis.GetDatabase().KeyTimeToLiveAsync("shop:user:{ada}:cart"))?.TotalHours;

        await storage.WriteAsync("cart", "1"u8.ToArray());
        Assert.InRange(await HoursLeft() ?? 0, 47, 48);

        await Server.CliAsync("EXPIRE", "shop:user:{ada}:cart", "3600");
        Assert.NotNull(await storage.OpenAsync("cart"));
        Assert.InRange(await HoursLeft() ?? 0, 47, 48);

        await new RedisStorage(redis, "ada") { Expiry = null, KeyPrefix = "shop:" }.WriteAsync("cart", "2"u8.ToArray());
        Assert.Null(await HoursLeft());
        Assert.Throws<ArgumentOutOfRangeException>(() => new RedisStorage(redis, "ada") { Expiry = TimeSpan.Zero });
    }

    [Fact]
    public async Task No_users_key_is_anothers()
    {
        var redis = (await StartAppAsync()).Redis;

        Assert.NotEqual(new RedisStorage(redis, "a").Locate("b}:c"), new RedisStorage(redis, "a}:b").Locate("c"));
        Assert.Throws<ArgumentException>(() => new RedisStorage(redis, ""));
        Assert.Throws<ArgumentException>(() => new RedisStorage(redis, "a\udc00"));
    }

    [Fact]
    public async Task What_is_unreadable_is_kept_aside_also_on_a_cluster()
    {
        var app = await StartAppAsync((await StartClusterAsync())[0].Address);
        var storage = new RedisStorage(app.Redis, "ada");
        await storage.WriteAsync("cart", "{broken"u8.ToArray());

        await app.Scope.Provide(new Stock(0)).Persist("cart", new() { Storage = storage }).WhenRestored();

        await app.Reports(":kept:");
        var aside = app.Errors.Single().Message.Split([' ', ';']).Single(word => word.Contains(":kept:", StringComparison.Ordinal));
        Assert.Equal("{broken", (string)await app.Redis.GetDatabase().StringGetAsync(aside));
        Assert.Null(await storage.OpenAsync("cart"));
    }

    [Fact]
    public async Task An_outage_is_not_taken_for_an_empty_storage()
    {
        var storage = new RedisStorage((await StartAppAsync($"{Server.Address},asyncTimeout=500")).Redis, "ada");
        Server.Kill();

        await Assert.ThrowsAnyAsync<Exception>(() => storage.OpenAsync("cart"));
    }

    [Fact]
    public async Task A_watch_that_has_ended_leaves_no_subscription()
    {
        var storage = new RedisStorage((await StartAppAsync()).Redis, "ada");
        var calls = 0;
        var watch = storage.Watch("cart", () => Interlocked.Increment(ref calls));
        await Until(() => calls == 1);

        watch.Dispose();

        await Until(async () => (await Server.CliAsync("PUBSUB", "NUMSUB", storage.Locate("cart"))).EndsWith('0'));
    }

    private async Task<(InheritedProvider<Stock> Cart, PersistedState Saved)> PersistAsync(string user)
    {
        var app = await StartAppAsync();
        var cart = app.Scope.Provide(new Stock(0));
        var saved = cart.Persist("cart", ShopJson.Default.Stock, new() { Storage = new RedisStorage(app.Redis, user) });
        await app.Scope.WhenReady();
        return (cart, saved);
    }
}
