using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Inheriteds.Reactive.Tests.Diagnostics;

// Listeners are process-wide, and would make other tests' writes allocate.
[CollectionDefinition(nameof(DiagnosticsTests), DisableParallelization = true)]
public sealed class RunsAlone;

[Collection(nameof(DiagnosticsTests))]
public sealed class DiagnosticsTests : StoreTest
{
    private readonly InheritedProvider<User> _user;
    private readonly InheritedScope _page;

    public DiagnosticsTests()
    {
        _user = App.Provide(Bob, new() { HubEntry = true });
        _page = App.CreateChild("page");
        _page.Provide(0, With(ProviderDependency.On((int _, User user) => user.Age)) with { Name = "age" });
    }

    [Fact]
    public void A_snapshot_shows_values_hub_entries_dependencies_and_subscribers()
    {
        using var direct = _user.Subscribe(_ => { });
        using var found = _page.Of<User>().Subscribe(_ => { });
        var snapshot = App.Inspect();
        _user.Update(Older);
        Assert.Equal("app\n  - User = User { Name = \"Bob\", Age = 21 } [hub] [subscribers: 2]\n  page\n    - age = 21 <- User", snapshot.ToText());
        Assert.Contains("p2 --> p4", snapshot.ToMermaid());
        Assert.Contains("([\"User\"])", _page.Inspect().ToMermaid());
        Refused("inspect", () => App.Batch(() => { App.Inspect(); }));
    }

    [Theory]
    [InlineData("\"]\n<b>", "#34;#93; #60;b#62;")]
    [InlineData("direction TB", "direction#32;TB")]
    [InlineData("", " ")]
    public void Names_stay_text_in_Mermaid(string name, string label) =>
        Assert.Equal($"flowchart LR\nsubgraph s1[\"{label}\"]\nend", App.CreateChild(name).Inspect().ToMermaid());

    [Fact]
    public void A_trace_tells_the_caller_what_followed_and_the_paths()
    {
        using var log = _page.KeepTrace();
        App.Provide("elsewhere").Set("not traced");
        _user.Update(Older);
        var change = Assert.Single(log.Changes);
        Assert.StartsWith($"DiagnosticsTests.{nameof(A_trace_tells_the_caller_what_followed_and_the_paths)}", change.Caller);
        Assert.EndsWith("\n  wrote User in app\n    Age: 21 -> 22\n  recomputed age in page <- User\n    21 -> 22", change.ToString());
    }

    [Fact]
    public void A_trace_lists_what_ran_in_vain_or_threw_and_not_what_was_spared()
    {
        var isAdult = _page.Compute(c => c.Of<int>() >= 18, name: "isAdult");
        _page.Compute(c => !c.Of(isAdult), name: "spared by its source");
        _page.Compute(c => c.ValueOf((User user) => user.Name), name: "spared by its selector");
        _page.Compute(c => c.Of(_user).Age == 21 ? 0 : Boom<int>(), name: "fragile");
        using var log = _page.KeepTrace();
        App.KeepTrace().Dispose();
        _user.Update(Older);

        TakeError();
        var providers = Assert.Single(log.Changes).Providers;
        Assert.Equal(
            ["recomputed age in page <- User", "recomputed fragile in page <- User (threw FormatException)", "recomputed isAdult in page <- age (unchanged)"],
            providers.Skip(1).Select(provider => provider.ToString()).Order());
        Assert.Equal(["User", "age"], providers.Where(provider => provider.HasChanged).Select(provider => provider.Name));
    }

    [Fact]
    public void A_batch_is_one_trace_with_its_writes_first_and_an_undone_batch_is_none()
    {
        var theme = App.Provide(new Theme("light"));
        using var log = App.KeepTrace();
        Assert.Throws<FormatException>(() => App.Batch(() => _user.Update(Older) && Boom<bool>()));
        App.Batch(() => _user.Update(Older) && theme.Set(new("dark")));
        Assert.Equal([("User", true), ("Theme", true), ("age", false)], Assert.Single(log.Changes).Providers.Select(each => (each.Name, each.WasWritten)));
    }

    [Fact]
    public void A_value_that_cannot_be_printed_fails_neither_the_write_nor_the_snapshot()
    {
        var secret = App.Provide(new Unprintable());
        using var log = App.KeepTrace();
        Assert.True(secret.Set(new Unprintable()));
        Assert.Equal(["(threw FormatException)"], Assert.Single(log.Changes).Providers[0].Differences);
        Assert.Contains("Unprintable = (threw FormatException)", App.Inspect().ToText());
    }

    [Fact]
    public void A_trace_that_has_ended_costs_a_write_nothing()
    {
        var count = App.Provide(0L);
        App.Compute(c => c.Of(count) + 1);
        App.KeepTrace().Dispose();
        count.Set(1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        count.Set(2);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_trace_that_begins_and_ends_inside_one_batch_is_let_go()
    {
        var log = App.Batch(() =>
        {
            using var kept = App.KeepTrace();
            return new WeakReference(kept);
        });
        CollectAllGarbage();
        Assert.False(log.IsAlive);
    }

    [Fact]
    public void A_log_keeps_the_latest_changes_until_it_is_disposed()
    {
        using var log = App.KeepTrace(capacity: 2);
        Enumerable.Range(0, 5).ToList().ForEach(_ => _user.Update(Older));
        log.Dispose();
        _user.Update(Older);
        Assert.Equal([4L, 5L], log.Changes.Select(change => change.Number));
    }

    [Fact]
    public void A_failing_trace_subscriber_does_not_fail_the_write_and_stays_subscribed()
    {
        using var trace = App.Trace().Subscribe(_ => Boom<int>());
        _user.Update(Older);
        Assert.Equal(22, _page.Get<int>());
        Assert.IsType<FormatException>(TakeError().Exception);
        _user.Update(Older);
        Assert.IsType<FormatException>(TakeError().Exception);
    }

    [Fact]
    public void A_trace_completes_with_its_scope()
    {
        using var trace = _page.Trace().Record();
        _page.Dispose();
        using var late = _page.Trace().Record();
        Assert.True(trace.IsCompleted && late.IsCompleted);
    }

    [Fact]
    public void Metrics_and_activities_carry_counts_alone()
    {
        // Other tests may have left work on the thread pool.
        var thread = Environment.CurrentManagedThreadId;
        List<string> heard = [];
        void Hear(string text) => (Environment.CurrentManagedThreadId == thread ? heard : []).Add(text);

        // Before .NET 9, a listener without this callback stays on after it is disposed.
        using var meters = new MeterListener { MeasurementsCompleted = (_, _) => { } };
        meters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "Inheriteds.Reactive")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        meters.SetMeasurementEventCallback<long>((instrument, count, tags, _) => Hear($"{instrument.Name} {count} {tags.Length}"));
        meters.SetMeasurementEventCallback<double>((instrument, _, _, _) => Hear(instrument.Name));
        meters.Start();
        using var activities = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Inheriteds.Reactive",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity => Hear(string.Concat(activity.TagObjects)),
        };
        ActivitySource.AddActivityListener(activities);
        _user.Update(Older);
        Assert.Equal(["inheriteds.writes 1 0", "inheriteds.recomputes 1 0", "inheriteds.settle.duration", "[inheriteds.writes, 1][inheriteds.recomputes, 1]"], heard);

        var alone = App.Provide(0L);
        heard.Clear();
        alone.Set(1);
        Assert.Contains("inheriteds.writes 1 0", heard);
    }

    private sealed class Unprintable
    {
        public override string ToString() => Boom<string>();
    }
}
