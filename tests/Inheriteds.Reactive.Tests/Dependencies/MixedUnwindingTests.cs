using System.Reactive.Concurrency;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

/// <summary>Two ways of stopping a change halfway, met together.</summary>
public class MixedUnwindingTests : StoreTest
{
    [Theory]
    [InlineData(2)]
    [InlineData(150)]
    public void A_read_that_is_no_dependency_closes_no_cycle_at_any_depth(int length)
    {
        var isOn = App.Provide(false);
        var chain = new InheritedDataProvider<int>[length];
        var reader = App.Compute(c => c.Of(isOn) ? 1 + (0 * chain[0].Value) : 0);
        for (var i = 0; i < length; i++)
        {
            var next = i + 1;
            chain[i] = App.Compute(c => !c.Of(isOn) ? 0 : c.Of(next < length ? chain[next] : reader));
        }

        isOn.Set(true);

        Assert.Equal((1, 1), (reader.Value, chain[0].Value));
    }

    [Fact]
    public void A_provider_in_a_cycle_is_still_found_by_others()
    {
        var isOn = App.Provide(false);
        App.Derive(c => c.Of(isOn) ? (int)c.Of<long>() : 1);
        App.Derive(c => c.Of<int>() + 1L);
        var optional = App.Compute(c => c.Of(isOn) ? c.MaybeOf<long>() : -1);
        var required = App.Compute(c => c.Of(isOn) ? c.Of<long>() : -1);

        isOn.Set(true);

        Assert.IsType<DependencyCycleException>(TakeError().Exception);
        Assert.Equal((2L, 2L), (optional.Value, required.Value));
    }

    [Fact]
    public void A_lookup_that_was_first_made_for_an_undone_addition_has_its_providers_value()
    {
        App.Provide(Bob);
        var isBroken = App.Provide(false);
        var name = App.Compute(c => c.MaybeOf<Theme>() is not null ? c.Of<User>().Name : c.Of(isBroken) ? Boom<string>() : "");
        isBroken.Set(true);
        TakeError();
        var failing = new InheritedProvider<long>(0, With(ProviderDependency.On<long, string>(name, (_, _) => Boom<long>())));

        Assert.Throws<FormatException>(() => App.AddRange(new InheritedProvider<Theme>(new("dark")), failing));

        Assert.Same(Bob, App.Compute(c => c.Of<User>()).Value);
    }

    [Fact]
    public async Task A_scheduler_that_runs_work_in_place_calls_no_subscriber_under_the_gate()
    {
        using var root = new InheritedScope(new() { Scheduler = ImmediateScheduler.Instance });
        var (count, echo, signals) = (root.Provide(0), root.Provide(0L), new Subject<int>());
        root.Compute(c => c.Latest(signals, 0));
        count.Changes.Subscribe(change => echo.Set(change.Current));
        var delivered = Task.CompletedTask;

        root.Batch(() =>
        {
            count.Set(1);
            signals.OnNext(1);
            var asking = new Thread(() => delivered = root.WhenDelivered());
            asking.Start();
            asking.Join();
        });
        await delivered.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        Assert.Equal(1, echo.Value);
    }
}
