using System.Diagnostics;
using System.Globalization;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Benchmarks;

/// <summary>Another process, which prints when each message or change reached it. Stopwatch's clock is the same in all processes of a machine.</summary>
internal sealed class Follower(string address) : IDisposable
{
    private readonly Process _process = Process.Start(new ProcessStartInfo("dotnet", [typeof(Follower).Assembly.Location, "--follow", address])
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    });

    public static async Task RunAsync(string address)
    {
        using var redis = await ConnectionMultiplexer.ConnectAsync($"{address},connectTimeout=30000");
        using var scope = new InheritedScope();
        foreach (var channel in (string[])["heard", "unheard"])
        {
            (await redis.GetSubscriber().SubscribeAsync(RedisChannel.Literal(channel))).OnMessage(_ => Console.WriteLine(Stopwatch.GetTimestamp()));
        }

        (await scope.ProvideSharedAsync(redis, "count", 0L)).Subscribe(_ => Console.WriteLine(Stopwatch.GetTimestamp()));
        Console.ReadLine();
    }

    public async Task<long> NextArrivalAsync() => long.Parse(await _process.StandardOutput.ReadLineAsync(), CultureInfo.InvariantCulture);

    public async Task<double> MicrosecondsToArriveAsync(Func<Task> write)
    {
        var start = Stopwatch.GetTimestamp();
        await write();
        return Stopwatch.GetElapsedTime(start, await NextArrivalAsync()).TotalMicroseconds;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
