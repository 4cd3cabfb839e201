using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Benchmarks;

/// <summary>One writer, beside the least that any shared counter needs.</summary>
internal static class Uncontended
{
    public static async Task RunAsync(IConnectionMultiplexer redis, string address)
    {
        using var scope = new InheritedScope();
        var count = await scope.ProvideSharedAsync(redis, "count", 0L);
        var (database, heard, unheard) = (redis.GetDatabase(), RedisChannel.Literal("heard"), RedisChannel.Literal("unheard"));

        // A server that follows the others' writes is sent its own too, as the provider is.
        (await redis.GetSubscriber().SubscribeAsync(heard)).OnMessage(_ => { });
        (string Name, Func<Task> Write)[] ways =
        [
            ("UpdateAsync", () => count.UpdateAsync(value => value + 1)),
            ("INCR, then PUBLISH of its result", async () => await database.PublishAsync(heard, await database.StringIncrementAsync("bare"))),
            ("the same, by a writer that does not subscribe", async () => await database.PublishAsync(unheard, await database.StringIncrementAsync("bare"))),
            ("INCR and an empty PUBLISH, pipelined", () => Task.WhenAll(database.StringIncrementAsync("bare"), database.PublishAsync(heard, ""))),
        ];

        var rates = await Measure.InTurnsAsync(21, [.. ways.Select(way => (Func<Task<double>>)(() => Measure.RateAsync(0.1, way.Write)))]);
        using var follower = new Follower(address);
        await follower.NextArrivalAsync();
        var delays = await Measure.InTurnsAsync(3001, [.. ways.Select(way => (Func<Task<double>>)(() => follower.MicrosecondsToArriveAsync(way.Write)))]);

        Console.WriteLine("| One writer | Updates a second | UpdateAsync takes | To another process | UpdateAsync takes |\n|---|---|---|---|---|");
        for (var i = 0; i < ways.Length; i++)
        {
            Console.WriteLine($"| {ways[i].Name} | {rates[i]:N0} | {rates[i] / rates[0]:F2} times | {delays[i]:N0} µs | {delays[0] / delays[i]:F2} times |");
        }
    }
}
