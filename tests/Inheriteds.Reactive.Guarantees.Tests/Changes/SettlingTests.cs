namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A change is atomic, free of glitches, and no change at all when it is equal.</summary>
public class SettlingTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void An_update_runs_once_and_every_thread_then_reads_the_derived_value(Kind kind)
    {
        var (count, runs) = (Number(1), 0);
        var tens = App.Follow(kind, count, x => x * 10);
        count.Update(x => x + ++runs);
        Assert.Equal((1, 20), (runs, tens.Value));
        OnAnotherThread(() => Assert.Equal(20, tens.Value));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void While_a_change_settles_other_threads_read_the_old_state_without_waiting(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        (int, int?) read = (-1, -1);
        App.Follow(Kind.Tracked, copy.AsInput, count, (_, x) => At(1, () => OnAnotherThread(() => read = (count.Value, copy.Value)))(x));
        count.Set(1);
        Assert.Equal(kind == Kind.Async ? (1, null) : (0, 0), read);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void An_equal_write_runs_nothing(Kind kind)
    {
        var (count, runs) = (Number(1), 0);
        var seen = App.Follow(kind, count, _ => ++runs).Record();
        Assert.False(count.Set(1));
        Assert.Equal([1], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void An_equal_result_tells_nobody_and_goes_no_further(Kind kind)
    {
        var (count, runs) = (Number(1), 0);
        var parity = App.Follow(kind, count, x => x % 2);
        App.Follow(kind, parity.AsInput, _ => ++runs);
        var seen = parity.Record();
        count.Set(3);
        Assert.Equal([1], seen.Values);
        Assert.Equal(1, runs);
    }

    // count ──────────────┐
    //   └─ twice ─ four ──┴─ dependent
    [Theory, MemberData(nameof(Kinds))]
    public void Paths_of_unequal_length_meet_in_one_run(Kind kind)
    {
        var (count, unrelated) = (Number(1), Number(0));
        var twice = App.Follow(Kind.Declared, count, x => x * 2);
        var four = App.Follow(Kind.Tracked, twice.AsInput, x => x * 2);
        List<(int, int)> runs = [];
        var seen = App.Follow(kind, count, four.AsInput, (x, y) =>
        {
            runs.Add((x, y));
            return x + y;
        }).Record();
        count.Set(2);
        unrelated.Set(1);
        count.Set(3);
        Assert.Equal([(1, 4), (2, 8), (3, 12)], runs);
        Assert.Equal([5, 10, 15], seen.Values);
    }

    [Theory, MemberData(nameof(SynchronousKinds))]
    public void What_follows_a_dependent_and_its_source_never_sees_them_differ(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        var declared = App.Follow(Kind.Declared, count, copy.AsInput, (x, y) => x - y).Record();
        var tracked = App.Follow(Kind.Tracked, count, copy.AsInput, (x, y) => x - y).Record();
        count.Set(1);
        Assert.Equal([0, 0], declared.Values.Concat(tracked.Values));
    }

    [Fact]
    public void An_old_answer_is_never_shown_as_loaded_beside_a_new_input()
    {
        var count = Number(0);
        var copy = App.ProvideAsync(c => c.Of(count), (x, _) => Task.FromResult(x));
        var seen = App.Compute(c => $"{c.Of(count)} {c.Of(copy)}").Record();
        count.Set(1);
        Assert.Equal(["0 Loaded(0)", "1 Reloading(0)", "1 Loaded(1)"], seen.Values);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_dependent_follows_the_lookup_and_waits_while_nothing_is_provided(Kind kind)
    {
        var far = App.Provide(1);
        var page = App.CreateChild();
        var copy = page.Follow(kind, Input.LookedUp(page));
        var seen = copy.Record();
        page.Provide(2).Dispose();
        far.Dispose();
        Assert.Equal(1, copy.Value);
        App.CreateChild().Provide(3, new() { HubEntry = true });
        Assert.Equal([1, 2, 1, 3], seen.Values);
    }
}
