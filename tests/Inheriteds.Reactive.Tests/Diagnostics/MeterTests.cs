using System.Diagnostics.Metrics;

namespace Inheriteds.Reactive.Tests.Diagnostics;

public sealed class MeterTests : StoreTest
{
    [Fact]
    public void The_meter_has_the_packages_version_and_buckets_from_a_microsecond_to_a_second()
    {
        Number(0).Set(1);
        List<Instrument> published = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, _) => published.AddRange(instrument.Meter.Name == "Inheriteds.Reactive" ? [instrument] : []) };
        listener.Start();

        var duration = Assert.Single(published.OfType<Histogram<double>>());
        Assert.Equal(typeof(InheritedScope).Assembly.GetName().Version.ToString(3), duration.Meter.Version);
#if NET9_0_OR_GREATER // Before .NET 9, an instrument cannot advise buckets.
        Assert.Equal([1e-6, 5e-6, 1e-5, 5e-5, 1e-4, 5e-4, 1e-3, 5e-3, 1e-2, 5e-2, 0.1, 1], duration.Advice.HistogramBucketBoundaries);
#endif
    }
}
