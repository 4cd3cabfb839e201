using System.Reactive.Subjects;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Writes that answer each other without end are stopped, and no others.</summary>
public class FeedbackTests : GuaranteeTest
{
    private const int Limit = 60;
    private readonly TestScheduler _background = new();
    private readonly List<InheritedError> _stops = [];

    public static MatrixTheoryData<Kind, int> Limits => new(Enum.GetValues<Kind>(), [Limit, Limit + 1, Limit + 2]);

    [Theory, MemberData(nameof(Limits))]
    public void An_endless_loop_is_stopped_and_named_and_leaves_the_state_whole(Kind kind, int limit)
    {
        using var root = Root(limit);
        var count = root.Provide(0, new() { Name = "runaway" });
        var copy = root.Follow(kind, count);
        var seen = copy.Record();
        using (copy.Subscribe(x => count.Set(x == 0 ? 0 : x + 1)))
        {
            OnAnotherThread(() => count.Set(1));
        }

        var message = Assert.Single(_stops).Exception.Message;
        Assert.All(["runaway", copy.Provider.Name, $"{limit} rounds"], words => Assert.Contains(words, message));
        Assert.Equal((count.Value, count.Value), (copy.Value, seen.Values[^1]));
        count.Set(-1);
        Assert.Equal(-1, seen.Values[^1]);
    }

    [Theory]
    [InlineData(Limit, 0)]
    [InlineData(Limit + 1, 1)]
    public void A_loop_may_take_exactly_the_limit(int answers, int stops)
    {
        using var root = Root();
        var left = root.Provide(0);
        left.Changes.Subscribe(change => _ = change.Current > 0 && left.Set(change.Current - 1));
        left.Set(answers);
        Assert.Equal((stops, stops), (_stops.Count, left.Value));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Rounds_are_counted_across_roots(Kind kind)
    {
        using InheritedScope left = Root(), right = Root();
        var (ping, pong) = (left.Provide(0), right.Provide(0));
        left.Follow(kind, ping).Subscribe(x => pong.Set(x));
        right.Follow(kind, pong).Subscribe(x => ping.Set(x == 0 ? 0 : x + 1));
        OnAnotherThread(() => ping.Set(1));
        Assert.Contains($"{Limit} rounds", Assert.Single(_stops).Exception.Message);
        Assert.InRange(ping.Value + pong.Value, 2, Limit + 1);
    }

    [Fact]
    public void Dependents_of_two_roots_that_follow_each_other_through_bridges_are_stopped()
    {
        using InheritedScope left = Root(), right = Root();
        left.Derive(c => c.MaybeValueOf((long x) => (int)x, 0) + 1);
        right.Bridge<int>(left);
        right.Derive(c => (long)c.Of<int>());
        left.Bridge<long>(right);
        OnAnotherThread(_background.Start);
        Assert.Contains($"{Limit} rounds", Assert.Single(_stops).Exception.Message);
    }


    [Fact]
    public void Rounds_are_counted_through_a_bridge_and_on_the_scheduler()
    {
        using InheritedScope shared = Root(), user = Root();
        var count = shared.Provide(0);
        user.Bridge<int>(shared);
        user.Of<int>().Subscribe(x => count.Set(x == 0 ? 0 : x + 1));
        count.Set(1);
        OnAnotherThread(_background.Start);
        Assert.Contains($"{Limit} rounds", Assert.Single(_stops).Exception.Message);
        Assert.Equal(count.Value, user.Get<int>());
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_loop_through_an_outside_source_is_stopped(Kind kind)
    {
        using var root = Root();
        using var source = new BehaviorSubject<int>(0);
        var copy = root.Follow(kind, Input.Outside(source));
        OnAnotherThread(() => copy.Subscribe(x => source.OnNext(x + 1)));
        Assert.Contains($"{Limit} rounds", Assert.Single(_stops).Exception.Message);
        Assert.NotNull(copy.Value);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Independent_writes_never_add_up_to_the_limit(Kind kind)
    {
        using var root = new InheritedScope(new() { FeedbackLimit = Limit });
        root.Errors.Subscribe(_stops.Add);
        var (start, count, echo) = (root.Provide(0), root.Provide(0, new() { Key = "count" }), root.Provide(0L));
        root.Follow(kind, count).Subscribe(x => echo.Set(x));
        void WriteMany() => Array.ForEach(new int[5 * Limit], _ => count.Update(x => x + 1));

        WriteMany();
        When(start, 1, WriteMany);
        start.Set(1);
        using (new StuckSubscriber(root))
        {
            WriteMany();
        }

        Assert.Empty(_stops);
        Assert.Equal(15 * Limit, echo.Value);
    }

    [Fact]
    public void The_default_stops_two_roots_after_10_000_rounds()
    {
        using var other = new InheritedScope();
        var (ping, pong) = (App.Provide(0), other.Provide(0));
        var otherErrors = other.Errors.Record();
        ping.Changes.Subscribe(_ => pong.Update(x => x + 1));
        pong.Changes.Subscribe(_ => ping.Update(x => x + 1));
        OnAnotherThread(() => ping.Set(1));
        Assert.Contains("10000 rounds", Assert.Single(Errors.TakeNew().Concat(otherErrors.Values)).Exception.Message);
        Assert.Equal(10_001, ping.Value + pong.Value);
    }

    private InheritedScope Root(int limit = Limit)
    {
        var root = new InheritedScope(new() { FeedbackLimit = limit, Scheduler = _background });
        root.Errors.Subscribe(_stops.Add);
        return root;
    }
}
