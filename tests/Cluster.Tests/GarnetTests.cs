using System.Reactive.Disposables;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Redis;
using StackExchange.Redis;

namespace Cluster.Tests;

/// <summary>The library on Garnet, set up as the example does it.</summary>
public sealed class GarnetTests : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);
    private static readonly SharedOptions Unpolled = new() { Timeout = Limit, PollInterval = TimeSpan.FromHours(1) };

    private readonly EmbeddedGarnet _garnet = new();
    private readonly CompositeDisposable _scopes = [];
    private readonly CompositeDisposable _connections = [];

    public void Dispose()
    {
        _scopes.Dispose();
        _connections.Dispose();
        _garnet.Dispose();
    }

    [Fact]
    public async Task Three_clients_lose_and_double_none_of_their_increments()
    {
        var counts = await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ => await NewScope().ProvideSharedAsync(await ConnectAsync(), "count", 0, Unpolled)));

        await Task.WhenAll(counts.Select(async count =>
        {
            for (var i = 0; i < 1000; i++)
            {
                await count.UpdateAsync(value => value + 1);
            }
        }));

        Assert.Equal(3000, await counts[0].UpdateAsync(value => value));
        await Task.WhenAll(counts.Select(count => count.WhenMatches(value => value == 3000))).WaitAsync(Limit);
    }

    [Fact]
    public async Task A_collection_is_shared_item_by_item()
    {
        var here = await NewScope().ProvideSharedCollectionAsync(await ConnectAsync(), "sites", (Site site) => site.Name, Enumerable.Range(0, 2000).Select(i => new Site($"{i}")), Unpolled);
        var there = await NewScope().ProvideSharedCollectionAsync(await ConnectAsync(), "sites", (Site site) => site.Name, options: Unpolled);
        Assert.Equal(2000, there.Value.Count);

        await here.UpdateAsync(all => all.Remove("1").AddOrUpdate(new Site("2", "changed")));

        Assert.Equal(here.Value, await there.WhenMatches(all => all.Count == 1999).WaitAsync(Limit));
    }

    [Fact]
    public async Task A_users_value_is_stored_and_set_aside()
    {
        var storage = new RedisStorage(await ConnectAsync(), "ada");

        await storage.WriteAsync("cart", "12"u8.ToArray());
        Assert.Equal(2, (await storage.OpenAsync("cart")).Length);

        await storage.SetAsideAsync("cart");
        Assert.Null(await storage.OpenAsync("cart"));
    }

    private InheritedScope NewScope()
    {
        var scope = new InheritedScope();
        _scopes.Add(scope);
        return scope;
    }

    private async Task<IConnectionMultiplexer> ConnectAsync()
    {
        var redis = await ConnectionMultiplexer.ConnectAsync($"{_garnet.Address},connectTimeout=60000,asyncTimeout=60000");
        _connections.Add(redis);
        return redis;
    }
}
