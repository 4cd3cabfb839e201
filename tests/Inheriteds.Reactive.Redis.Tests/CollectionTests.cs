using System.Collections.Concurrent;
using DynamicData;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Redis.Tests;

public class CollectionTests : RedisTest
{
    [Fact]
    public async Task Editing_one_of_100_000_sends_one_each_way()
    {
        var proxy = Own(new Proxy(Server));
        var here = await ShareProductsAsync(100_000, Unpolled, proxy.Address);
        var there = await ShareProductsAsync(0, Unpolled, proxy.Address);
        Assert.Equal(100_000, there.Value.Count);
        await here.UpdateAsync(all => all.AddOrUpdate(new Product(1, 1.5m)));
        await Until(() => PriceOf(there, 1) == 1.5m);
        var (before, untouched) = (proxy.Bytes, there.Value.Lookup(8).Value);

        await here.UpdateAsync(all => all.AddOrUpdate(new Product(7, 2.5m)));

        await Until(() => PriceOf(there, 7) == 2.5m);
        Assert.InRange(proxy.Bytes - before, 1, 10_000);
        Assert.Same(untouched, there.Value.Lookup(8).Value);
    }

    [Theory]
    [InlineData(3, 20_000)]
    [InlineData(10_500, int.MaxValue)]
    public async Task A_process_that_missed_messages_catches_up_from_the_log_or_else_from_the_whole(int added, int mostBytes)
    {
        var proxy = Own(new Proxy(Server) { LosesMessages = true });
        var writer = await ShareProductsAsync(2000);
        var deaf = await ShareProductsAsync(0, Unpolled, $"{proxy.Address},protocol=resp2");
        var before = proxy.Bytes;

        await writer.UpdateAsync(all => all.Remove(0));
        await writer.UpdateAsync(all => all.AddOrUpdate(Enumerable.Range(2000, added).Select(id => new Product(id, 1))));
        await writer.UpdateAsync(all => all.AddOrUpdate(new Product(1, 9)).Remove(2000));
        Assert.Equal(2000, deaf.Value.Count);
        await deaf.UpdateAsync(all => all);

        Assert.Equal(writer.Value, deaf.Value);
        Assert.Equal(1998 + added, deaf.Value.Count);
        Assert.InRange(proxy.Bytes - before, 1, mostBytes);
    }

    [Fact]
    public async Task An_update_of_several_items_is_atomic_across_processes()
    {
        SharedProvider<CollectionSnapshot<Product, int>>[] all = [await ShareProductsAsync(5), await ShareProductsAsync(5), await ShareProductsAsync(5)];
        ConcurrentQueue<decimal> sums = [];
        all[0].Subscribe(products => sums.Enqueue(products.Items.Sum(product => product.Price)));

        await Task.WhenAll(all.Select(async (shared, from) =>
        {
            for (var i = 0; i < 100; i++)
            {
                await shared.UpdateAsync(products => products.AddOrUpdate([new Product(from, products.Lookup(from).Value.Price - 1), new(4, products.Lookup(4).Value.Price + 1)]));
            }
        }));

        await Until(() => all.All(shared => PriceOf(shared, 4) == 301));
        Assert.All(sums, sum => Assert.Equal(5, sum));
    }

    [Fact]
    public async Task Rows_and_change_sets_hear_only_of_what_changed()
    {
        var (here, there) = (await ShareProductsAsync(3), await ShareProductsAsync(3));
        ConcurrentQueue<string> heard = [];
        there.ItemOf(0).Subscribe(item => heard.Enqueue($"row {item.Value.Price}"));
        using var cache = there.Connect().AsObservableCache();

        await here.UpdateAsync(all => all.Remove(1).AddOrUpdate(new Product(3, 3)));
        await here.UpdateAsync(all => all.AddOrUpdate(new Product(0, 2)));

        await Until(() => heard.Count == 2 && cache.Lookup(0).Value.Price == 2);
        Assert.Equal(["row 1", "row 2"], heard);
        Assert.Equal([0, 2, 3], cache.Keys.Order());
    }

    [Fact]
    public async Task An_older_server_keeps_off_the_items_that_a_newer_one_wrote_and_edits_the_rest()
    {
        var older = await ShareProductsAsync(2);
        var app = await StartAppAsync();
        var newer = await app.Scope.ProvideSharedCollectionAsync(app.Redis, "it", (NamedProduct product) => product.Id, options: Patient with
        {
            Migrations =
            [
                items =>
                {
                    items[0]["Name"] = "unnamed";
                    return items;
                },
            ],
        });

        await newer.UpdateAsync(all => all.AddOrUpdate([all.Lookup(0).Value with { Price = 5 }, new(2, 1, "new")]));

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => older.UpdateAsync(all => all.Clear()));
        await Assert.ThrowsAsync<WriteNotAppliedException>(() => older.UpdateAsync(all => all.AddOrUpdate(new Product(2, 7))));
        await older.UpdateAsync(all => all.AddOrUpdate(new Product(1, 3)));
        await Until(() => newer.Value.Lookup(1).Value == new NamedProduct(1, 3, "unnamed"));
        Assert.Equal("""{"format":1,"schema":2,"value":[{"Id":0,"Price":5,"Name":"unnamed"}]}""", await Server.CliAsync("HGET", Key, "item:0"));
        Assert.Equal(SharedStatus.Incompatible, older.Status.Value);
    }

    [Theory]
    [InlineData("broken")]
    [InlineData("""[{"Id":9,"Price":1}]""")]
    [InlineData("[null]")]
    public async Task An_unreadable_item_is_not_overwritten_until_it_is_dropped(string text)
    {
        var products = await ShareProductsAsync(2);
        await Server.CliAsync("HSET", Key, "item:1", text);

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => products.UpdateAsync(all => all.Remove(1)));
        Assert.Equal(text, await Server.CliAsync("HGET", Key, "item:1"));

        await Server.CliAsync("HDEL", Key, "item:1");
        await Until(() => (products.Value.Count, products.Status.Value) == (1, SharedStatus.Connected));
    }

    [Fact]
    public async Task After_a_flush_the_items_are_stored_again()
    {
        var products = await ShareProductsAsync(3);
        await products.UpdateAsync(all => all.Remove(0));
        await Server.CliAsync("FLUSHALL");

        await products.UpdateAsync(all => all.AddOrUpdate(new Product(5, 1)));

        Assert.Equal([1, 2, 5], (await ShareProductsAsync(0)).Value.Keys.Order());
    }

    [Fact]
    public async Task Keys_may_be_any_text_or_tuples_and_equal_keys_are_one_item()
    {
        var (one, two) = (await StartAppAsync(), await StartAppAsync());
        static (string, decimal) KeyOf(NamedProduct product) => (product.Name, product.Price);
        var here = await one.Scope.ProvideSharedCollectionAsync(one.Redis, "it", KeyOf, [new NamedProduct(1, 1.0m, "a b\n'é")], Patient);
        var there = await two.Scope.ProvideSharedCollectionAsync<NamedProduct, (string, decimal)>(two.Redis, "it", KeyOf, options: Patient);

        await here.UpdateAsync(all => all.AddOrUpdate(new NamedProduct(2, 1.00m, "a b\n'é")));

        await Until(() => there.Value.Items.Single().Id == 2);
        await there.UpdateAsync(all => all.Clear());
        Assert.DoesNotContain("\nitem:", await Server.CliAsync("HKEYS", Key));
    }

    [Fact]
    public async Task A_key_that_does_not_come_back_from_JSON_is_refused()
    {
        var app = await StartAppAsync();
        var products = await app.Scope.ProvideSharedCollectionAsync(app.Redis, "it", (Product product) => new Hidden(product.Id), options: Patient);

        var refusal = await Assert.ThrowsAsync<WriteNotAppliedException>(() => products.UpdateAsync(all => all.AddOrUpdate(new Product(1, 1))));

        Assert.Contains("does not come back from JSON", refusal.Message);
    }

    [Fact]
    public async Task A_value_and_a_collection_of_one_name_do_not_overwrite_each_other()
    {
        await ShareAsync(1);
        var products = await ShareProductsAsync(1);

        await Assert.ThrowsAsync<WriteNotAppliedException>(() => products.UpdateAsync(all => all.Clear()));
    }

    private static decimal PriceOf(SharedProvider<CollectionSnapshot<Product, int>> products, int id) => products.Value.Lookup(id).Value.Price;

    private async Task<SharedProvider<CollectionSnapshot<Product, int>>> ShareProductsAsync(int count, SharedOptions options = null, string connection = null)
    {
        var app = await StartAppAsync(connection);
        var items = Enumerable.Range(0, count).Select(id => new Product(id, 1));
        return await app.Scope.ProvideSharedCollectionAsync(app.Redis, "it", product => product.Id, items, ShopJson.Default.ProductArray, options ?? Patient);
    }

    private readonly record struct Hidden
    {
        private readonly int _id;

        public Hidden(int id) => _id = id;

        public override string ToString() => $"hidden {_id}";
    }
}
