using System.Diagnostics;

namespace Inheriteds.Reactive.Redis.Benchmarks;

internal static class Measure
{
    /// <summary>How many calls a second the callers complete together, each awaiting its last.</summary>
    public static async Task<double> RateAsync(double seconds, params Func<Task>[] callers)
    {
        var (clock, calls) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(callers.Select(async call =>
        {
            while (clock.Elapsed.TotalSeconds < seconds)
            {
                await call();
                Interlocked.Increment(ref calls);
            }
        }));
        return calls / clock.Elapsed.TotalSeconds;
    }

    /// <summary>The median of each measurement. They take turns, so that other work on the machine slows all alike, and the first rounds only warm up.</summary>
    public static async Task<double[]> InTurnsAsync(int rounds, params Func<Task<double>>[] measurements)
    {
        var results = Array.ConvertAll(measurements, _ => new List<double>());
        for (var round = -rounds / 2; round < rounds; round++)
        {
            for (var i = 0; i < measurements.Length; i++)
            {
                results[i].Add(await measurements[i]());
            }
        }

        return Array.ConvertAll(results, all => all.TakeLast(rounds).Order().ElementAt(rounds / 2));
    }
}
