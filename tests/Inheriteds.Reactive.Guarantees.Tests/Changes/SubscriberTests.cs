namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>What a subscriber hears, in which order, and when it stops hearing.</summary>
public class SubscriberTests : GuaranteeTest
{
    private readonly InheritedProvider<int> _count;

    public SubscriberTests() => _count = Number(0);

    [Theory, MemberData(nameof(Kinds))]
    public void Subscribers_get_the_current_value_then_each_change_in_the_order_they_came(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        List<string> log = [];
        var subscriptions = "abcd".Select(name => copy.Subscribe(x => log.Add($"{name}{x}"))).ToArray();
        subscriptions[1].Dispose();
        subscriptions[3].Dispose();
        subscriptions[3].Dispose();
        copy.Subscribe(x => log.Add($"e{x}"));
        _count.Set(1);
        subscriptions[0].Dispose();
        _count.Set(2);
        Assert.Equal("a0 b0 c0 d0 e0 a1 c1 e1 c2 e2", string.Join(' ', log));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Who_joins_behind_a_backlog_gets_the_current_value_at_once_and_nothing_older(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        var early = copy.Record();
        Recorder<int> late;
        using (new StuckSubscriber(App))
        {
            _count.Set(1);
            _count.Set(2);
            late = copy.Record();
            _count.Set(3);
            Assert.Equal([2], late.Values);
        }

        Assert.Equal([0, 1, 2, 3], early.Values);
        Assert.Equal([2, 3], late.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Another_threads_write_does_not_overtake_the_first_value(Kind kind)
    {
        List<int> seen = [];
        App.Follow(kind, _count).Subscribe(x => seen.Add(At(0, () => OnAnotherThread(() => _count.Set(1)))(x)));
        Finish(App.WhenDelivered());
        Assert.Equal([0, 1], seen);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Disposing_on_the_delivering_thread_stops_even_the_change_under_way(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        Recorder<int> second = null;
        When(copy, 1, () => second.Dispose());
        second = copy.Record();
        var third = copy.Record();
        _count.Set(1);
        Assert.Equal([0], second.Values);
        Assert.Equal([0, 1], third.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Disposing_waits_neither_for_a_call_under_way_nor_for_the_gate(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        var (other, seen) = (copy.Record(), new List<int>());
        IDisposable own = null;
        own = copy.Subscribe(x => seen.Add(At(1, () => OnAnotherThread(own.Dispose))(x)));
        _count.Set(1);
        WhileGateIsHeld(() => _count.Set(2), other.Dispose);
        Assert.Equal([0, 1], seen);
        Assert.Equal([0, 1], other.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void With_contention_a_write_returns_first_and_WhenDelivered_waits(Kind kind)
    {
        var copy = App.Follow(kind, _count);
        var seen = copy.Record();
        Task<IReadOnlyList<int>> seenByThen;
        using (new StuckSubscriber(App))
        {
            _count.Set(1);
            var delivered = App.WhenDelivered();
            Assert.Equal((1, 1, false), (copy.Value, seen.Values.Count, delivered.IsCompleted));
            seenByThen = delivered.ContinueWith(_ => seen.Values, TaskScheduler.Default);
        }

        Finish(seenByThen.ContinueWith(values => Assert.Equal([0, 1], values.Result), TaskScheduler.Default));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Disposing_the_scope_completes_a_stream_once_after_its_last_value(Kind kind)
    {
        var page = App.CreateChild();
        var copy = page.Follow(kind, _count);
        List<string> log = [];
        copy.Subscribe(x => log.Add($"{x}"), () => log.Add("end"));
        using (new StuckSubscriber(App))
        {
            _count.Set(1);
            page.Dispose();
            page.Dispose();
            _count.Set(2);
        }

        Assert.Equal(["0", "1", "end"], log);
        Assert.Equal(1, copy.Value);
        Assert.True(copy.Record().IsCompleted);
    }
}
