using System.Diagnostics;
using System.Globalization;
using System.Reactive.Disposables;
using Servers;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Benchmarks;

/// <summary>How far one Redis goes: many callers, contention, followers, and large state. Each server here is a connection and a root in this process.</summary>
internal static class Capacity
{
    public static async Task RunAsync(IConnectionMultiplexer redis, RedisServer server)
    {
        Console.WriteLine("\n| Load | Updates a second | Redis's CPU time for each |\n|---|---|---|");
        await CountAsync(server, writers: 1, callers: 1);
        await CountAsync(server, writers: 1, callers: 100);
        await CountAsync(server, writers: 3, callers: 1);
        await CountAsync(server, writers: 3, callers: 100);
        await CountAsync(server, writers: 1, callers: 1, followers: 10);

        using var scope = new InheritedScope();
        var rows = Enumerable.Range(0, 100_000).Select(id => new Row(id, 0)).ToArray();
        var value = await scope.ProvideSharedAsync(redis, "value", rows[..1000]);
        await RowAsync(server, "a value of 1,000 rows", () => value.UpdateAsync(all => [new(0, all[0].Price + 1), .. all[1..]]));

        var collection = await scope.ProvideSharedCollectionAsync(redis, "rows", row => row.Id, rows);
        await RowAsync(server, "one item of 100,000", () => collection.UpdateAsync(all => all.AddOrUpdate(new Row(7, all.Lookup(7).Value.Price + 1))));

        using var late = new InheritedScope();
        var (clock, before) = (Stopwatch.StartNew(), await CpuSecondsAsync(server));
        await late.ProvideSharedCollectionAsync(redis, "rows", (Row row) => row.Id);
        Console.WriteLine($"\nReading 100,000 items takes {clock.ElapsedMilliseconds:N0} ms, and {(await CpuSecondsAsync(server) - before) * 1000:N0} ms of Redis's CPU time.");
    }

    private static async Task CountAsync(RedisServer server, int writers, int callers, int followers = 0)
    {
        using CompositeDisposable connections = [], scopes = [];
        var name = $"{writers} writing, {callers} callers each, {followers} following";
        var counts = new SharedProvider<long>[writers + followers];
        for (var i = 0; i < counts.Length; i++)
        {
            var (redis, scope) = (await ConnectionMultiplexer.ConnectAsync(server.Address), new InheritedScope());
            connections.Add(redis);
            scopes.Add(scope);
            counts[i] = await scope.ProvideSharedAsync(redis, name, 0L);
        }

        await RowAsync(server, name, [.. counts.Take(writers).SelectMany(count => Enumerable.Repeat<Func<Task>>(() => count.UpdateAsync(value => value + 1), callers))]);
    }

    private static async Task RowAsync(RedisServer server, string name, params Func<Task>[] callers)
    {
        const double Seconds = 1.5;
        await Measure.RateAsync(0.5, callers);
        var before = await CpuSecondsAsync(server);
        var rate = await Measure.RateAsync(Seconds, callers);
        Console.WriteLine($"| {name} | {rate:N0} | {(await CpuSecondsAsync(server) - before) * 1e6 / (rate * Seconds):N1} µs |");
    }

    private static async Task<double> CpuSecondsAsync(RedisServer server) => (await server.CliAsync("INFO", "cpu")).Split('\n')
        .Select(line => line.Split(':'))
        .Where(parts => parts[0] is "used_cpu_sys" or "used_cpu_user")
        .Sum(parts => double.Parse(parts[1], CultureInfo.InvariantCulture));

    private sealed record Row(int Id, int Price);
}
