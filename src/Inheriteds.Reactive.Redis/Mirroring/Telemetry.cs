using System.Diagnostics.Metrics;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>The measurements of one key.</summary>
internal sealed class Telemetry(string key)
{
    private static readonly Meter Meter = new("Inheriteds.Reactive.Redis", typeof(Telemetry).Assembly.GetName().Version?.ToString(3));
    private static readonly Counter<long> Updates = Meter.CreateCounter<long>("inheriteds.redis.updates", "{update}", "Calls of UpdateAsync, by outcome.");
    private static readonly Counter<long> Conflicts = Meter.CreateCounter<long>("inheriteds.redis.conflicts", "{attempt}", "Writes that had to give way to another process's.");
    private static readonly Histogram<double> Lag = Meter.CreateHistogram<double>("inheriteds.redis.lag", "s", "The time from another process's write until this one has read it.");

    private readonly KeyValuePair<string, object?> _key = new("key", key);

    public void CountUpdate(string outcome) => Updates.Add(1, _key, new("outcome", outcome));

    public void CountConflict() => Conflicts.Add(1, _key);

    public void RecordLag(long milliseconds) => Lag.Record(Math.Max(0, milliseconds) / 1000.0, _key);
}
