using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Inheriteds.Reactive.Redis.Tests;

public class MonitoringTests : RedisTest
{
    [Fact]
    public async Task The_health_check_follows_the_connection_and_names_the_value()
    {
        var redis = (await StartAppAsync()).Redis;
        var collection = new ServiceCollection().AddLogging().AddInheriteds(store => store.App((app, _) => app.ProvideSharedAsync(redis, "stock", new Stock(1), Patient)));
        collection.AddHealthChecks().AddSharedState();
        await using var services = collection.BuildServiceProvider();
        await services.GetRequiredService<AppScope>().Scope.WhenReady();
        async Task<HealthReportEntry> Check() => (await services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["shared-state"];
        Assert.Equal(HealthStatus.Healthy, (await Check()).Status);

        Server.Kill();
        await Until(async () => (await Check()).Status == HealthStatus.Degraded);
        Assert.Equal("\"stock\" is Disconnected.", (await Check()).Description);

        await Server.RestartAsync();
        await Until(async () => (await Check()).Status == HealthStatus.Healthy);
    }

    [Fact]
    public async Task Conflicts_lag_and_outcomes_are_measured()
    {
        var options = Unpolled with { KeyPrefix = "measured:" };
        ConcurrentQueue<string> measured = [];
        using var listener = new MeterListener { InstrumentPublished = (instrument, listening) => listening.EnableMeasurementEvents(instrument) };
        listener.SetMeasurementEventCallback<long>((instrument, _, tags, _) => Note(instrument, tags));
        listener.SetMeasurementEventCallback<double>((instrument, _, tags, _) => Note(instrument, tags));
        listener.Start();
        var proxy = Own(new Proxy(Server) { LosesMessages = true });
        var (late, early) = (await ShareAsync(0, options, $"{proxy.Address},protocol=resp2"), await ShareAsync(0, options));

        await early.Shared.UpdateAsync(_ => 1);
        await Assert.ThrowsAsync<DivideByZeroException>(() => late.Shared.UpdateAsync(count => 1 / (count - 1)));

        Assert.Equal(["inheriteds.redis.updates applied", "inheriteds.redis.lag", "inheriteds.redis.conflicts", "inheriteds.redis.updates not_applied"], measured);

        void Note(Instrument instrument, ReadOnlySpan<KeyValuePair<string, object>> tags)
        {
            if (tags is [{ Value: "measured:shared:it" }, .. var rest])
            {
                measured.Enqueue(rest is [var outcome] ? $"{instrument.Name} {outcome.Value}" : instrument.Name);
            }
        }
    }
}
