using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A subscriber holds no lock, so it may block, and wait for whoever writes.</summary>
public class DeadlockTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void A_subscriber_may_wait_for_a_thread_that_writes_subscribes_and_disposes(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        When(copy, 1, () => OnAnotherThread(() =>
        {
            count.Set(2);
            copy.Record().Dispose();
            App.Follow(kind, count).Provider.Dispose();
        }));
        var seen = copy.Record();
        count.Set(1);
        Finish(App.WhenDelivered());
        Assert.Equal([0, 1, 2], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Two_roots_whose_subscribers_write_to_each_other_lose_nothing(Kind kind)
    {
        using var other = new InheritedScope();
        var (left, right) = (Number(0), other.Provide(0));
        var (heardOfRight, heardOfLeft) = (App.Provide(0L), other.Provide(0L));
        App.Follow(kind, left).Subscribe(x => heardOfLeft.Update(sum => sum + x));
        other.Follow(kind, right).Subscribe(x => heardOfRight.Update(sum => sum + x));
        Finish(Repeat(2_000, i => left.Set(i)), Repeat(2_000, i => right.Set(i)));
        Finish(App.WhenDelivered(), other.WhenDelivered());

        // A load that is overtaken is never heard of.
        var (all, last) = (2_000L * 2_001 / 2, 2_000L);
        Assert.All([heardOfLeft.Value, heardOfRight.Value], sum => Assert.InRange(sum, kind == Kind.Async ? last : all, all));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_subscriber_may_call_a_ui_thread_that_writes(Kind kind)
    {
        using var ui = new EventLoopScheduler();
        Task OnUi(Action work)
        {
            var done = new TaskCompletionSource();
            ui.Schedule(() =>
            {
                work();
                done.SetResult();
            });
            return done.Task;
        }

        var (count, painted, uiThread) = (Number(0), Number(0), 0);
        Finish(OnUi(() => uiThread = Environment.CurrentManagedThreadId));
        App.Follow(kind, count).Subscribe(x =>
        {
            void Paint() => painted.Set(x);
            if (Environment.CurrentManagedThreadId == uiThread)
            {
                Paint();
            }
            else
            {
                Finish(OnUi(Paint));
            }
        });
        Finish(Repeat(100, _ => count.Update(x => x + 1)), Repeat(100, _ => Finish(OnUi(() => count.Update(x => x + 1)))));
        Finish(App.WhenDelivered());
        Assert.Equal(200, painted.Value);
    }

    [Fact]
    public void A_writer_is_not_held_by_an_endless_supply_of_others_changes()
    {
        var count = Number(0);
        using var returned = new ManualResetEventSlim();
        count.Changes.Subscribe(_ => Finish(returned.IsSet ? Task.CompletedTask : Start(() => count.Update(x => x + 1))));
        var writer = Start(() => count.Set(1));
        try
        {
            Finish(writer);
        }
        finally
        {
            returned.Set();
        }

        Finish(App.WhenDelivered());
        Assert.True(count.Value > 1);
    }

    [Fact]
    public void A_blocked_subscriber_behind_a_bridge_delays_no_other_root()
    {
        using var user = new InheritedScope();
        var release = new TaskCompletionSource();
        var count = App.Provide(0);
        user.Bridge<int>(App);
        user.Of<int>().Subscribe(x => Finish(x == 1 ? release.Task : Task.CompletedTask));
        var (here, there) = (count.Record(), user.Of<int>().Record());
        Finish(Repeat(100, i => count.Set(i)));
        Finish(App.WhenDelivered());
        Assert.Equal(Enumerable.Range(0, 101), here.Values);
        release.SetResult();
        Finish(user.WhenDelivered());
        Assert.Equal(here.Values, there.Values);
    }

    [Fact]
    public void Looking_up_and_ending_a_listener_do_not_wait_for_the_gate()
    {
        var (count, page) = (App.Provide(0), App.CreateChild());
        List<int> heard = [];
        var listener = page.Listen(c => c.Of<int>(), heard.Add);
        WhileGateIsHeld(() => count.Set(1), () =>
        {
            Assert.Equal(0, page.Get<int>());
            listener.Dispose();
        });
        Assert.Equal([0], heard);
    }
}
