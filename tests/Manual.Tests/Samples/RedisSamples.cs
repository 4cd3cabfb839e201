#region redis
using Inheriteds.Reactive;
using Inheriteds.Reactive.Redis;
using StackExchange.Redis;
#endregion
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Inheriteds.Reactive.Persistence;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Servers;

namespace Manual.Tests.Samples.Redis;

public sealed class RedisSamples : SampleTest, IAsyncLifetime
{
    private RedisServer _server = null!;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(!RedisServer.IsInstalled && Environment.GetEnvironmentVariable("CI") != "true", RedisServer.NotFound);
        Assert.True(RedisServer.IsInstalled, RedisServer.NotFound);
        _server = await RedisServer.StartAsync();
        Environment.SetEnvironmentVariable("REDIS", $"{_server.Address},connectTimeout=60000,asyncTimeout=60000");
    }

    public ValueTask DisposeAsync()
    {
        _server?.Dispose();
        return default;
    }

    [Fact]
    public async Task A_sale_on_one_server_reaches_another()
    {
        #region redis
        using var redis = await ConnectionMultiplexer.ConnectAsync(Environment.GetEnvironmentVariable("REDIS") ?? "localhost:6379");

        // These two roots stand for two servers.
        await using var north = new InheritedScope();
        await using var south = new InheritedScope();
        var stock = await north.ProvideSharedAsync(redis, "sample-stock", new Stock(Apples: 0));
        await south.ProvideSharedAsync(redis, "sample-stock", new Stock(Apples: 0));

        await stock.UpdateAsync(_ => new Stock(Apples: 10));
        await south.UpdateAsync<Stock>(value => value with { Apples = value.Apples - 1 });
        Console.WriteLine(south.Get<Stock>().Apples); // prints: 9

        await stock.WhenMatches(value => value.Apples == 9);
        Console.WriteLine(stock.Value.Apples); // prints: 9
        #endregion

        AssertPrintsAsCommented("redis");
        AssertShownOn("docs/redis.md", await _server.CliAsync("HGET", "inheriteds:shared:sample-stock", "value"));
    }

    [Fact]
    public async Task A_user_writes_the_apps_value_and_keeps_a_cart()
    {
        using var redis = await ConnectAsync();
        var services = new ServiceCollection().AddLogging().AddSingleton<IConnectionMultiplexer>(redis).AddScoped(_ => new CurrentUser("ada"));

        #region redis-services
        services.AddInheriteds(store => store.App(async (app, services) =>
        {
            var redis = services.GetRequiredService<IConnectionMultiplexer>();
            await app.ProvideSharedAsync(redis, "stock", new Stock(Apples: 10), StockJson.Default.Stock);
        }));
        #endregion

        #region redis-storage
        services.AddInheriteds(store => store.Session((user, services) =>
        {
            var storage = new RedisStorage(services.GetRequiredService<IConnectionMultiplexer>(), services.GetRequiredService<CurrentUser>().Id)
            {
                Expiry = TimeSpan.FromDays(7),
            };
            user.Provide(new Cart(Apples: 0)).Persist("cart", new() { Storage = storage });
        }));
        #endregion

        #region redis-health
        services.AddHealthChecks().AddSharedState();
        #endregion

        await using var provider = services.BuildServiceProvider();
        await using (var request = provider.CreateAsyncScope())
        {
            var scope = request.ServiceProvider.GetRequiredService<InheritedScope>();
            await scope.WhenReady();

            #region redis-update
            try
            {
                await scope.UpdateAsync<Stock>(stock => stock.Apples > 0 ? new Stock(stock.Apples - 1) : throw new InvalidOperationException("Sold out."));
                Console.WriteLine(scope.Get<Stock>().Apples); // prints: 9
            }
            catch (WriteNotAppliedException)
            {
                Console.WriteLine("Nothing was sold. Try again.");
            }
            catch (WriteOutcomeUnknownException)
            {
                Console.WriteLine("It may have been sold. Check before you try again.");
            }
            #endregion

            scope.Update<Cart>(_ => new(Apples: 1));
        }

        AssertPrintsAsCommented("redis-update");
        Assert.Contains("\"Apples\":1", await _server.CliAsync("GET", "inheriteds:user:{ada}:cart"));
        Assert.Equal(HealthStatus.Healthy, (await provider.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Status);
    }

    [Fact]
    public async Task A_collection_is_edited_by_item()
    {
        using var redis = await ConnectAsync();
        await using var app = new InheritedScope();

        #region redis-collection
        var products = await app.ProvideSharedCollectionAsync(redis, "products", (Product product) => product.Id);

        await products.UpdateAsync(all => all.AddOrUpdate([new Product("apple", 2), new Product("pear", 3)]));
        await products.UpdateAsync(all => all.Remove("pear"));

        products.ItemOf("apple").Subscribe(item => Console.WriteLine(item.Value.Price)); // prints: 2
        #endregion

        AssertPrintsAsCommented("redis-collection");
    }

    [Fact]
    public async Task A_newer_server_migrates_what_an_older_one_wrote()
    {
        using var redis = await ConnectAsync();
        await using InheritedScope older = new(), app = new();
        await older.ProvideSharedAsync(redis, "stock", new { Count = 4 });

        #region redis-migration
        var stock = await app.ProvideSharedAsync(redis, "stock", new Stock(Apples: 0), new SharedOptions
        {
            Migrations = [old => new JsonObject { ["Apples"] = (int?)old["Count"] }],
        });
        #endregion

        Assert.Equal(new Stock(4), stock.Value);
    }

    private static Task<ConnectionMultiplexer> ConnectAsync() => ConnectionMultiplexer.ConnectAsync(Environment.GetEnvironmentVariable("REDIS")!);
}

#region redis
public record Stock(int Apples);
#endregion

public record Cart(int Apples);

public record Product(string Id, decimal Price);

public record CurrentUser(string Id);

[JsonSerializable(typeof(Stock))]
public partial class StockJson : JsonSerializerContext;
