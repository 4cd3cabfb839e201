using System.Collections.Concurrent;
using DynamicData;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Threads that race lose nothing, and see only whole changes in commit order.</summary>
public class RaceTests : GuaranteeTest
{
    [Theory, MemberData(nameof(Kinds))]
    public void Eight_writers_are_heard_in_order_and_one_call_at_a_time(Kind kind)
    {
        var (count, inside) = (Number(0), 0);
        List<int> seen = [];
        App.Follow(kind, count).Subscribe(x =>
        {
            Assert.Equal(1, Interlocked.Increment(ref inside));
            seen.Add(x);
            Interlocked.Decrement(ref inside);
        });
        Together(8, 2_000, _ => count.Update(x => x + 1));
        AssertUnbroken(kind, seen, last: 16_000);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Subscribing_and_disposing_during_writes_leave_no_gap_or_repeat(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        ConcurrentBag<Recorder<int>> stayed = [], left = [];
        Together(4, 25, _ =>
        {
            stayed.Add(copy.Record());
            using var brief = copy.Record();
            left.Add(brief);
            for (var i = 0; i < 10; i++)
            {
                count.Update(x => x + 1);
            }
        });
        Assert.All(stayed, seen => AssertUnbroken(kind, seen.Values, last: 1_000));
        Assert.All(left, seen => AssertUnbroken(kind, seen.Values, seen.Values[^1]));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Transfers_never_show_a_wrong_sum_or_an_undone_write(Kind kind)
    {
        var (from, to) = (Number(100), Number(0));
        var sums = App.Follow(kind, from, to, (x, y) => x + y).Record();
        Finish(
            Repeat(5_000, _ => App.Batch(() => from.Update(x => x - 1) && to.Update(x => x + 1))),
            Repeat(500, _ => Undone(() => to.Set(-1))),
            Repeat(5_000, _ => Assert.Equal(100, App.Batch(() => from.Value + to.Value))),
            Repeat(100_000, _ => Assert.True(to.Value >= 0)));
        Finish(App.WhenDelivered());
        Assert.Equal([100], sums.Values);
        Assert.Equal(5_000, to.Value);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void No_reader_sees_a_source_and_its_dependent_out_of_step(Kind kind)
    {
        var count = Number(0);
        var copy = App.Follow(kind, count);
        var writer = Repeat(20_000, i => count.Set(i));
        Finish(writer, Start(() =>
        {
            while (!writer.IsCompleted)
            {
                var (before, derived, after) = (count.Value, copy.Value, count.Value);
                Assert.InRange(derived ?? before, before, after);
            }
        }));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void Pages_may_come_and_go_while_others_write(Kind kind)
    {
        var count = App.Provide(0);
        ConcurrentBag<Recorder<int>> pages = [];
        Together(4, 100, _ =>
        {
            using var page = App.CreateChild();
            pages.Add(page.Follow(kind, Input.LookedUp(page)).Record());
            count.Update(x => x + 1);
        });
        Assert.Equal(400, count.Value);
        Assert.All(pages, seen =>
        {
            Assert.True(seen.IsCompleted);
            AssertUnbroken(kind, seen.Values, seen.Values[^1]);
        });
    }

    [Fact]
    public void A_wide_struct_is_never_torn()
    {
        var wide = App.Provide(new Wide(0, 0, 0, 0));
        var copy = App.Compute(c => c.Of(wide));
        var writer = Repeat(100_000, i => wide.Set(new Wide(i, i, i, i)));
        Finish(writer, Start(() =>
        {
            while (!writer.IsCompleted)
            {
                Assert.True(wide.Value.IsWhole && copy.Value.IsWhole && App.Get<Wide>().IsWhole);
            }
        }));
    }

    [Fact]
    public void Edits_from_many_threads_all_reach_a_pipeline_and_the_provider_that_it_feeds()
    {
        var (rows, next) = (App.ProvideCollection((int n) => n), 0);
        var even = rows.Connect().Filter(n => n % 2 == 0);
        using var mirror = even.AsObservableCache();
        var total = Number(0, ProviderDependency.On(even.QueryWhenChanged(all => all.Count), (int _, int count) => count));
        Together(4, 1_000, _ => rows.AddOrUpdate(Interlocked.Increment(ref next)));
        Finish(App.WhenDelivered());
        Assert.Equal((4_000, 2_000, 2_000), (rows.Value.Count, mirror.Count, total.Value));
    }

    [Fact]
    public void Answers_that_race_with_new_inputs_are_never_taken_for_the_wrong_one()
    {
        var input = Number(0);
        var copy = App.ProvideAsync(c => c.Of(input), (x, token) => Task.Run(() => x, token));
        var mismatches = App.Compute(c => c.Of(copy) is { IsLoading: false } state && (state.Error is not null || state.Value != c.Of(input))).Record();
        Together(4, 1_000, _ => input.Update(x => x + 1));
        Finish(copy.WhenLoaded(CancellationToken.None));
        Finish(App.WhenDelivered());
        Assert.Equal(4_000, copy.Value.Value);
        Assert.Equal([false], mismatches.Values);
    }

    private static void AssertUnbroken(Kind kind, IReadOnlyList<int> seen, int last)
    {
        // A load that is overtaken is never heard of.
        var expected = kind == Kind.Async ? seen.Append(last).Distinct().Order() : Enumerable.Range(seen[0], last - seen[0] + 1);
        Assert.True(expected.SequenceEqual(seen), $"Out of order, repeated or missing, from {seen[0]} to {last}.");
    }

    private void Together(int threads, int times, Action<int> work)
    {
        using var start = new Barrier(threads);
        Finish([.. Enumerable.Range(0, threads).Select(_ => Repeat(times, i => work(At(1, start.SignalAndWait)(i))))]);
        Finish(App.WhenDelivered());
    }

    private readonly record struct Wide(decimal A, decimal B, decimal C, decimal D)
    {
        public bool IsWhole => A == B && B == C && C == D;
    }
}
