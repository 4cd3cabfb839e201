using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Tests;

/// <summary>Emissions of outside sources that find the gate taken.</summary>
public class SignalTests : ContentionTest
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(200)]
    public void A_batchs_own_signals_are_all_delivered_before_it_returns(int signals)
    {
        using var root = new InheritedScope(new() { Scheduler = Background });
        using var clicks = new Subject<int>();
        var seen = Total(root, clicks).Record();
        root.Batch(() => Repeat(signals, () => clicks.OnNext(1)));
        Assert.Equal(Enumerable.Range(0, signals + 1), seen.Values);
    }

    [Fact]
    public void The_gates_holder_applies_its_share_of_others_signals_and_the_scheduler_the_rest()
    {
        using var root = new InheritedScope(new() { Scheduler = Background });
        using var clicks = new Subject<int>();
        var total = Total(root, clicks);
        root.Batch(() => OnAnotherThread(() => Repeat(500, () => clicks.OnNext(1))));

        // The share also ends with time, so a slow machine applies fewer.
        Assert.InRange(total.Value, 2, 65);
        Background.Start();
        Assert.Equal((500, 1), (total.Value, Background.Requests));
    }

    [Fact]
    public void WhenDelivered_waits_for_a_signal_that_has_not_got_in_yet()
    {
        using var clicks = new Subject<int>();
        var seen = Total(App, clicks).Record();
        Task delivered = null;
        App.Batch(() => OnAnotherThread(() =>
        {
            clicks.OnNext(1);
            delivered = App.WhenDelivered();
            Assert.False(delivered.IsCompleted);
        }));
        Finish(delivered);
        Assert.Equal([0, 1], seen.Values);
    }

    private static InheritedProvider<int> Total(InheritedScope root, IObservable<int> source) =>
        root.Provide(0, With(ProviderDependency.On(source, (int total, int x) => total + x)));
}
