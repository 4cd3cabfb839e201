using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>Counts and times commits. It publishes numbers alone: even a name may hold a key, which is state.</summary>
internal static class Telemetry
{
    private const string Name = "Inheriteds.Reactive";

    private static readonly string? Version = typeof(Telemetry).Assembly.GetName().Version?.ToString(3);
    private static readonly ActivitySource Activities = new(Name, Version);
    private static readonly Meter Meter = new(Name, Version);
    private static readonly Counter<long> Writes = Meter.CreateCounter<long>("inheriteds.writes", "{provider}", "Providers changed by a caller.");
    private static readonly Counter<long> Recomputes = Meter.CreateCounter<long>("inheriteds.recomputes", "{provider}", "Providers changed by their sources.");
    private static readonly Histogram<double> Duration = Meter.CreateHistogram<double>(
        "inheriteds.settle.duration",
        "s",
        "Time to bring a change's dependents up to date.",
#if NET9_0_OR_GREATER
        tags: [],
        new InstrumentAdvice<double> { HistogramBucketBoundaries = [1e-6, 5e-6, 1e-5, 5e-5, 1e-4, 5e-4, 1e-3, 5e-3, 1e-2, 5e-2, 0.1, 1] });
#else
        tags: []);
#endif

    public static bool IsOn
    {
        // Every write reads it.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Writes.Enabled || Recomputes.Enabled || Duration.Enabled || Activities.HasListeners();
    }

    /// <summary>Settles the graph, and tells the listeners once the gate is released.</summary>
    public static void Settle(Graph graph)
    {
        var began = Stopwatch.GetTimestamp();
        graph.Settle();
        var elapsed = Stopwatch.GetElapsedTime(began);
        var (end, writes, recomputes) = (DateTime.UtcNow, 0, 0);
        for (var i = 0; i < graph.Touched.Count; i++)
        {
            if (graph.Touched[i] is { HasChanged: true, IsAuxiliary: false } node)
            {
                _ = node.Written == Written.No ? recomputes++ : writes++;
            }
        }

        if (writes + recomputes > 0)
        {
            ThreadContext.Current.Defer(() => Publish(end, elapsed, writes, recomputes), StandardError.Sink, ErrorStage.Extension);
        }
    }

    private static void Publish(DateTime end, TimeSpan elapsed, int writes, int recomputes)
    {
        Writes.Add(writes);
        Recomputes.Add(recomputes);
        Duration.Record(elapsed.TotalSeconds);
        using var activity = Activities.StartActivity("inheriteds.change", ActivityKind.Internal, parentContext: default, startTime: end - elapsed);
        activity?.SetTag(Writes.Name, writes).SetTag(Recomputes.Name, recomputes).SetEndTime(end);
    }
}
