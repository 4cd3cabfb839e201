namespace Inheriteds.Reactive.Tests;

public class DeliveryTests : ContentionTest
{
    [Fact]
    public void A_subscribers_write_is_delivered_after_the_current_change_in_subscription_order()
    {
        var count = App.Provide(0);
        List<string> log = [];
        App.CreateChild().Of<int>().Subscribe(x => log.Add($"a{x}{(x == 1 && count.Set(2) ? "!" : "")}"));
        count.Subscribe(x => log.Add($"b{x}"));
        count.Set(1);
        Assert.Equal(["a0", "b0", "a1!", "b1", "a2", "b2"], log);
    }

    [Fact]
    public void A_write_in_the_first_call_does_not_overlap_it()
    {
        var count = App.Provide(0);
        List<int> seen = [];
        count.Subscribe(x =>
        {
            count.Set(1);
            seen.Add(x);
        });
        Assert.Equal([0, 1], seen);
    }

    [Fact]
    public void Disposing_on_the_delivering_thread_stops_calls_at_once()
    {
        var count = App.Provide(0);
        Recorder<int> second = null;
        count.Changes.Subscribe(_ => second.Dispose());
        second = count.Record();
        count.Set(1);
        Assert.Equal([0], second.Values);
    }

    [Fact]
    public void Endless_feedback_is_stopped_and_named()
    {
        var (ping, pong) = (App.Provide(0, new() { Name = "ping" }), App.Provide(0L, new() { Name = "pong" }));
        ping.Changes.Subscribe(_ => pong.Update(x => x + 1));
        pong.Changes.Subscribe(_ => ping.Update(x => x + 1));
        ping.Set(1);
        Assert.Matches("through (ping, pong|pong, ping) was stopped after 10000 rounds", TakeError().Exception.Message);
        Assert.Equal(10_001, ping.Value + pong.Value);
    }

    [Fact]
    public async Task Eight_writers_lose_none_of_a_million_updates_and_keep_their_order()
    {
        var count = App.Provide(0);
        var (last, disorders) = (-1, 0);
        count.Subscribe(x => (disorders, last) = (disorders + (x > last ? 0 : 1), x));
        await Together(8, () => Repeat(125_000, () => count.Update(x => x + 1)));
        Assert.Equal((1_000_000, 1_000_000, 0), (count.Value, last, disorders));
    }

    [Fact]
    public async Task Subscribing_during_writes_leaves_no_gap_or_repeat()
    {
        var count = App.Provide(0);
        var recorders = new System.Collections.Concurrent.ConcurrentBag<Recorder<int>>();
        await Together(4, () => Repeat(50, () =>
        {
            recorders.Add(App.Of<int>().Record());
            Repeat(20, () => count.Update(x => x + 1));
        }));
        Assert.All(recorders.Select(recorder => recorder.Values), seen => Assert.Equal(Enumerable.Range(seen[0], 4_001 - seen[0]), seen));
    }

    [Fact]
    public async Task No_reader_sees_half_a_commit_or_half_a_struct()
    {
        var wide = App.Provide((A: 0L, B: 0L, C: 0L, D: 0L));
        var copy = App.Compute(c => c.Of(wide).A);
        await Together(4, () => Repeat(30_000, () =>
        {
            wide.Update(w => (w.A + 1, w.B + 1, w.C + 1, w.D + 1));
            var read = wide.Value;
            Assert.True(read.A == read.D && copy.Value >= read.A);
        }));
    }

    [Fact]
    public async Task A_stuck_subscriber_blocks_no_writer_and_then_skips_ahead()
    {
        var count = App.Provide(0);
        var changes = count.Changes.Record();
        count.Changes.Subscribe(change => Assert.True(change.Current != 1 || Start(() => Repeat(100_000, () => count.Update(x => x + 1))).Wait(Patience)));
        await Together(1, () => count.Set(1));
        Assert.Equal([new(0, 1), new StateChange<int>(1, 100_001)], changes.Values);
    }

    private async Task Together(int threads, Action work)
    {
        await Task.WhenAll(Enumerable.Range(0, threads).Select(_ => Start(work))).WaitAsync(Patience);
        await App.WhenDelivered().WaitAsync(Patience);
    }
}
