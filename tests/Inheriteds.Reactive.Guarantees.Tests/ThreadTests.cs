using System.Reactive.Concurrency;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Guarantees.Tests;

public class ThreadTests : ThreadedTest
{
    [Fact]
    public void Transfers_never_show_a_wrong_sum_or_an_undone_write()
    {
        var (from, to) = (Number(100), Number(0));
        var sums = App.Compute(c => c.Of(from) + c.Of(to)).Record();
        Finish(
            Repeat(20_000, _ => App.Batch(() => from.Update(x => x - 1) && to.Update(x => x + 1))),
            Repeat(2_000, _ => Assert.Throws<FormatException>(() => App.Batch(() => to.Set(-1) && Boom<bool>()))),
            Repeat(20_000, _ => Assert.Equal(100, App.Batch(() => from.Value + to.Value))),
            Repeat(200_000, _ => Assert.True(to.Value >= 0)));
        Finish(App.WhenDelivered());
        Assert.Equal([100], sums.Values);
        Assert.Equal(20_000, to.Value);
    }

    [Fact]
    public void Two_roots_whose_subscribers_write_to_each_other_lose_nothing()
    {
        using var other = new InheritedScope();
        var (left, right, leftEchoes, rightEchoes) = (Number(0), other.Provide(0), Number(0), other.Provide(0L));
        left.Changes.Subscribe(_ => rightEchoes.Update(x => x + 1));
        right.Changes.Subscribe(_ => leftEchoes.Update(x => x + 1));
        Finish(Repeat(20_000, i => left.Set(i)), Repeat(20_000, i => right.Set(i)));
        Finish(App.WhenDelivered(), other.WhenDelivered());
        Assert.Equal((20_000, 20_000L), (leftEchoes.Value, rightEchoes.Value));
    }

    [Fact]
    public void Endless_feedback_across_roots_is_stopped()
    {
        using var other = new InheritedScope();
        var (ping, pong) = (App.Provide(0), other.Provide(0));
        var otherErrors = other.Errors.Record();
        ping.Changes.Subscribe(_ => pong.Update(x => x + 1));
        pong.Changes.Subscribe(_ => ping.Update(x => x + 1));
        Finish(Start(() => ping.Set(1)));
        Finish(App.WhenDelivered(), other.WhenDelivered());
        Assert.Contains("10000 rounds", Assert.Single(Errors.TakeNew().Concat(otherErrors.Values)).Exception.Message);
    }

    [Fact]
    public void A_subscriber_may_call_a_ui_thread_that_writes()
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
        void Paint() => painted.Update(x => x + 1);
        count.Changes.Subscribe(_ =>
        {
            if (Environment.CurrentManagedThreadId == uiThread)
            {
                Paint();
            }
            else
            {
                Finish(OnUi(Paint));
            }
        });
        Finish(Repeat(300, _ => count.Update(x => x + 1)), Repeat(300, _ => Finish(OnUi(() => count.Update(x => x + 1)))));
        Finish(App.WhenDelivered());
        Assert.Equal(600, painted.Value);
    }

    [Fact]
    public void Reading_and_unsubscribing_do_not_wait_for_the_gate()
    {
        var count = App.Provide(0);
        var page = App.CreateChild();
        var (direct, lookedUp) = (count.Record(), page.ValueOf((int x) => x * 2).Record());
        WhileGateIsHeld(() => count.Set(1), () =>
        {
            Assert.Equal((0, 0), (count.Value, page.Get<int>()));
            direct.Dispose();
            lookedUp.Dispose();
        });
        Assert.Equal([0, 0], direct.Values.Concat(lookedUp.Values));
    }

    [Fact]
    public void An_outside_source_does_not_wait_for_a_held_gate_and_loses_nothing()
    {
        using var source = new BehaviorSubject<int>(0);
        var seen = Number(0, ProviderDependency.On(source, (int sum, int x) => sum + x)).Record();
        var count = Number(0);
        WhileGateIsHeld(() => count.Set(1), () => Array.ForEach([1, 2, 3], source.OnNext));
        Finish(App.WhenDelivered());
        Assert.Equal([0, 1, 3, 6], seen.Values);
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
}
