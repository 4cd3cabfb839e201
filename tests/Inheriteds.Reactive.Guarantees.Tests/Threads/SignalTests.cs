using System.Reactive.Disposables;
using System.Reactive.Linq;
using System.Reactive.Subjects;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Outside signals, and the work that waits for the gate's release, among other threads.</summary>
public class SignalTests : GuaranteeTest
{
    [Fact]
    public void A_write_does_not_overtake_the_signals_that_its_thread_raised_before()
    {
        var background = new TestScheduler();
        using var app = new InheritedScope(new() { Scheduler = background });
        var clicks = new Subject<int>();
        var count = app.Provide(0, With(ProviderDependency.On(clicks, (int n, int click) => n + click)));
        using var barrier = new Barrier(2);
        var holder = Start(() => app.Batch(() => barrier.SignalAndWait(-1) && barrier.SignalAndWait(-1)));

        barrier.SignalAndWait(TestContext.Current.CancellationToken);
        for (var i = 0; i < 100; i++)
        {
            clicks.OnNext(1);
        }

        barrier.SignalAndWait(TestContext.Current.CancellationToken);
        Finish(holder);
        count.Set(0);
        background.Start();

        Assert.Equal(0, count.Value);
    }

    [Fact]
    public void WhenDelivered_covers_every_signal_that_has_returned()
    {
        Finish([.. Enumerable.Range(0, 4).Select(_ =>
        {
            var source = new Subject<int>();
            var copy = Number(0, ProviderDependency.On(source, (int _, int n) => n));
            return Repeat(20_000, i =>
            {
                source.OnNext(i);
                if (copy.Value != i)
                {
                    Finish(App.WhenDelivered());
                }

                Assert.Equal(i, copy.Value);
            });
        })]);
    }

    [Fact]
    public void A_disposal_callback_may_wait_for_the_delivery()
    {
        var page = App.CreateChild();
        var seen = page.Provide(0).Record();
        var hadCompleted = false;
        page.DisposalToken.Register(() =>
        {
            Finish(App.WhenDelivered());
            hadCompleted = seen.IsCompleted;
        });

        page.Dispose();

        Assert.True(hadCompleted);
    }

    [Fact]
    public void Others_deliver_while_a_signal_makes_the_writer_subscribe_to_a_slow_source()
    {
        var count = Number(0);
        var seen = count.Record();
        int[] seenMeanwhile = [];
        var slow = Observable.Create<int>(_ =>
        {
            OnAnotherThread(() => count.Set(2));
            seenMeanwhile = [.. seen.Values];
            return Disposable.Empty;
        });
        var isOn = new Subject<bool>();
        App.Compute(c => c.Latest(isOn, false) ? c.Latest(slow, 0) : 0);

        App.Batch(() =>
        {
            count.Set(1);
            isOn.OnNext(true);
        });

        Assert.Equal([0, 1, 2], seenMeanwhile);
    }
}
