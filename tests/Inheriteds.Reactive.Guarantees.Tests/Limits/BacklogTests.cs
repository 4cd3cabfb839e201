using DynamicData;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Subscribers that fall too far behind skip ahead: the state loses nothing, order holds, and memory stays flat.</summary>
public class BacklogTests : GuaranteeTest
{
    private const int Limit = 100;

    [Fact]
    public void A_stuck_subscriber_under_two_million_writes_keeps_none_of_them_and_then_gets_the_last()
    {
        var state = App.Provide(new Payload(0));
        var changes = state.Changes.Record();
        using (new StuckSubscriber(App))
        {
            Assert.Equal(0, CountAlive(WriteMany(2_000_000, payload => state.Set(payload))));
        }

        Assert.Equal([(0, 2_000_000)], changes.Values.Select(change => (change.Previous.Number, change.Current.Number)));
    }

    [Fact]
    public void Nothing_that_derives_from_a_skipped_value_keeps_it()
    {
        using var root = Root();
        var state = root.Provide(new Payload(0));
        var rows = root.ProvideCollection((Payload _) => 0, [state.Value]);
        var last = new int[7];
        root.Of<Payload>().Subscribe(payload => last[0] = payload.Number);
        root.Listen(c => c.Of(state), payload => last[1] = payload.Number);
        root.ProvideData(state.Value, With(ProviderDependency.On(state, (Payload _, Payload payload) => payload)) with { Key = "copy" })
            .Subscribe(payload => last[2] = payload.Number);
        root.ProvideAsync(c => c.Of(state), (payload, _) => Task.FromResult(payload)).Subscribe(loaded => last[3] = loaded.Value.Number);
        state.ConnectList(payload => new[] { payload }, _ => 0).Subscribe(changes => last[4] = changes.Single().Item.Current.Number);
        rows.Connect().Subscribe(changes => last[5] = changes.Single().Current.Number);
        rows.ItemOf(0).Subscribe(row => last[6] = row.Value.Number);
        using (new StuckSubscriber(root))
        {
            Assert.Equal(0, CountAlive(WriteMany(5_000, payload => root.Batch(() => state.Set(payload) && rows.AddOrUpdate(payload)))));
        }

        Assert.All(last, number => Assert.Equal(5_000, number));
    }

    [Fact]
    public void A_root_that_is_stuck_behind_a_bridge_keeps_no_skipped_value()
    {
        using var user = Root();
        var state = App.Provide(new Payload(0));
        user.Bridge<Payload>(App);
        var seen = user.ValueOf((Payload payload) => payload.Number).Record();
        using (new StuckSubscriber(user))
        {
            Assert.Equal(0, CountAlive(WriteMany(5_000, payload => state.Set(payload))));
        }

        Assert.Equal([0, 5_000], seen.Values);
    }

    [Fact]
    public void Errors_skip_to_each_providers_latest()
    {
        using var root = Root();
        var (count, errors) = (root.Provide(0), root.Errors.Record());
        root.Compute(c => c.Of(count) == 0 ? 0 : throw new FormatException($"{c.Of(count)}"));
        using (new StuckSubscriber(root))
        {
            Finish(Repeat(3 * Limit, i => count.Set(i)));
        }

        Assert.Equal($"{3 * Limit}", Assert.Single(errors.Values).Exception.Message);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Subscribers_skip_to_the_latest_value_and_go_on_from_there(Kind kind)
    {
        using var root = Root();
        var count = root.Provide(0);
        var copy = root.Follow(kind, count);
        var seen = copy.Record();
        using (new StuckSubscriber(root))
        {
            Finish(Repeat(3 * Limit, i => count.Set(i)));
            Assert.Equal(3 * Limit, copy.Value);
        }

        Finish(Repeat(3, i => count.Set(i)));
        Finish(root.WhenDelivered());
        Assert.Equal([0, 3 * Limit], seen.Values.Take(2));
        Assert.Equal(3, seen.Values[^1]);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_skip_that_lands_where_it_began_tells_only_those_who_joined_on_the_way(Kind kind)
    {
        using var root = Root();
        var count = root.Provide(0);
        var copy = root.Follow(kind, count);
        Recorder<int> early = copy.Record(), late;
        using (new StuckSubscriber(root))
        {
            Finish(Repeat(3 * Limit, i => count.Set(i)));
            late = copy.Record();
            count.Set(0);
        }

        Assert.Equal([0], early.Values);
        Assert.Equal([3 * Limit, 0], late.Values);
    }

    [Theory]
    [InlineData(Limit, Limit)]
    [InlineData(Limit + 1, 1)]
    public void Nothing_is_skipped_up_to_the_limit(int writes, int heard)
    {
        using var root = Root();
        var count = root.Provide(0);
        var changes = count.Changes.Record();
        When(root.Provide(0, new() { Key = "writer" }), 0, () => Array.ForEach(new int[writes], _ => count.Update(x => x + 1)));
        Assert.Equal((heard, writes), (changes.Values.Count, changes.Values[^1].Current));
    }

    [Fact]
    public void Providers_are_heard_in_the_order_of_their_last_changes_and_hooks_skip_too()
    {
        using var root = Root();
        List<string> log = [];
        InheritedProvider<int> Logged(string name) =>
            root.Provide(0, new() { Key = name, OnUpdate = change => log.Add($"{name} {change.Previous} to {change.Current}") });
        var (a, b, c) = (Logged("a"), Logged("b"), Logged("c"));
        using (new StuckSubscriber(root))
        {
            a.Set(1);
            b.Set(1);
            Finish(Repeat(200, i => c.Set(i)));
            a.Set(2);
        }

        Assert.Equal(["b 0 to 1", "c 0 to 200", "a 0 to 2"], log);
    }

    [Fact]
    public void WhenDelivered_waits_for_the_value_that_took_the_place_of_a_skipped_one()
    {
        using var root = Root();
        var count = root.Provide(0);
        Task delivered = null;
        List<bool> wasComplete = [];
        count.Changes.Subscribe(_ =>
        {
            // The task completes on the pool, so give the pool a turn first.
            Finish(Task.Run(() => { }));
            wasComplete.Add(delivered.IsCompleted);
        });
        using (new StuckSubscriber(root))
        {
            count.Set(-1);
            delivered = root.WhenDelivered();
            Finish(Repeat(3 * Limit, i => count.Set(i)));
        }

        Finish(delivered);
        Assert.Equal([false], wasComplete);
    }

    [Fact]
    public void A_change_set_is_worked_out_against_the_last_one_delivered()
    {
        using var root = Root();
        var rows = root.ProvideCollection((int n) => n, [0]);
        var sets = rows.Connect().Record();
        using (new StuckSubscriber(root))
        {
            Finish(Repeat(3 * Limit, i => rows.Edit(all => all.Remove(i - 1).AddOrUpdate(i))));
        }

        Assert.Equal([(ChangeReason.Add, 3 * Limit), (ChangeReason.Remove, 0)], sets.Values[1].Select(change => (change.Reason, change.Key)).Order());
    }

    private static InheritedScope Root() => new(new() { BacklogLimit = Limit });

    // On a thread that then ends, so that no stack keeps a value. The last values are not sampled: they are the state.
    private static List<WeakReference> WriteMany(int writes, Action<Payload> write)
    {
        List<WeakReference> samples = [];
        Finish(Repeat(writes, i =>
        {
            var payload = new Payload(i);
            write(payload);
            if (i % (writes / 500) == 2)
            {
                samples.Add(new WeakReference(payload));
            }
        }));
        return samples;
    }

    private sealed record Payload(int Number);
}
