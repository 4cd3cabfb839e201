using System.Collections.Immutable;
using System.Reactive.Subjects;
using CsCheck;

namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>Holds the change sets that skip shared nodes to those of a scan, which a copy in an array gets.</summary>
public class SharingTests : StoreTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Random_edits_of_a_list_give_what_a_scan_gives(bool keysAreDistinct)
    {
        foreach (var history in Histories(keysAreDistinct))
        {
            using var states = new BehaviorSubject<ImmutableList<Row>>(history[0]);
            var (fast, plain) = (states.ConnectList(all => all, row => row.Id), states.ConnectList(all => all.ToArray(), row => row.Id));
            var (sets, scanned, held) = (fast.Record(), plain.Record(), new List<Row>());
            fast.Subscribe(changes => Apply(changes, held));
            foreach (var next in history)
            {
                states.OnNext(next);
                Assert.Equal(next.Text(), held.Text());
            }

            if (keysAreDistinct)
            {
                Assert.Equal(scanned.Values.Select(Counts), sets.Values.Select(Counts));
            }
        }

        static (int, int, int, int) Counts(IChangeSet<Row> set) => (set.Adds, set.Removes, set.Replaced, set.Moves);
    }

    [Fact]
    public void Random_edits_of_a_cache_give_what_a_scan_gives()
    {
        foreach (var history in Histories(keysAreDistinct: true))
        {
            using var states = new BehaviorSubject<ImmutableList<Row>>(history[0]);
            var (sets, scanned) = (states.ConnectCache(all => all, row => row.Id).Record(), states.ConnectCache(all => all.ToArray(), row => row.Id).Record());
            history.ForEach(states.OnNext);
            Assert.Equal(scanned.Values.Select(Sorted), sets.Values.Select(Sorted));
        }

        // Rows are equal to xUnit's default comparer of tuples only as the same instance.
        static (ChangeReason, Row, Row)[] Sorted(IChangeSet<Row, long> set) =>
            [.. set.OrderBy(change => change.Key).Select(change => (change.Reason, change.Current, change.Previous.HasValue ? change.Previous.Value : null))];
    }

    [Fact]
    public void On_this_runtime_one_edit_of_a_large_list_reads_few_items()
    {
        var (state, reads) = (App.Provide(Rows(20_000)), 0);
        var list = state.ConnectList(all => all, KeyOf).Record();
        var cache = state.ConnectCache(all => all, KeyOf).Record();
        reads = 0;
        state.Update(all => all.SetItem(7_000, new(7_000, 2)));
        state.Update(all => all.Insert(0, new(-1, 1)));
        state.Update(all => all.RemoveAt(12_345));
        state.Update(all => all.RemoveAt(100).Insert(19_000, all[100]));
        Assert.Equal([ListChangeReason.Replace, ListChangeReason.Add, ListChangeReason.Remove, ListChangeReason.Moved], list.Values.Skip(1).Select(set => set.Single().Reason));
        Assert.Equal([ChangeReason.Update, ChangeReason.Add, ChangeReason.Remove], cache.Values.Skip(1).Select(set => set.Single().Reason));
        Assert.True(reads < 1_000, $"{reads} keys were read, so the list was scanned. This runtime's list may have other private fields than TreeLayout expects.");

        long KeyOf(Row row) => ++reads > 0 ? row.Id : 0;
    }

    [Fact]
    public void Sets_and_dictionaries_are_followed_too()
    {
        var prices = App.Provide(Enumerable.Range(0, 500).ToImmutableDictionary(id => id, _ => 1));
        var ids = App.Provide(Enumerable.Range(0, 500).ToImmutableSortedSet());
        using var cache = prices.ConnectCache(all => all, entry => entry.Key).AsObservableCache();
        prices.ConnectList(all => all, entry => entry.Key).Bind(out var entries).Subscribe();
        ids.ConnectList(all => all, id => id).Bind(out var bound).Subscribe();
        prices.Update(all => all.SetItem(5, 2).Remove(300).Add(900, 3));
        ids.Update(all => all.Remove(300).Add(-1));
        Assert.Equal(prices.Value, cache.Items.ToImmutableDictionary());
        Assert.Equal(prices.Value.ToList(), entries);
        Assert.Equal(ids.Value.ToList(), bound);
    }

    [Fact]
    public void A_key_that_repeats_a_shared_items_is_an_error_and_the_next_state_is_heard()
    {
        using var states = new BehaviorSubject<ImmutableList<Row>>(Rows(500));
        var (first, sets) = (states.Value, states.ConnectCache(all => all, row => row.Id).Record());
        Assert.Contains("\"3\" is repeated", Assert.Throws<InvalidOperationException>(() => states.OnNext(first.Add(new(3, 2)))).Message);
        states.OnNext(first.RemoveAt(3));
        Assert.Equal((ChangeReason.Remove, 3), (sets.Values[^1].Single().Reason, sets.Values[^1].Single().Key));
    }

    private static ImmutableList<Row> Rows(int count) => [.. Enumerable.Range(0, count).Select(id => new Row(id, 1))];

    // Each change must name the very instance that is held.
    private static void Apply(IChangeSet<Row> changes, List<Row> held)
    {
        foreach (var change in changes.Select(change => change.Item))
        {
            if (change.Reason != ListChangeReason.Add)
            {
                var index = change.Reason == ListChangeReason.Moved ? change.PreviousIndex : change.CurrentIndex;
                Assert.Same(change.Previous.HasValue ? change.Previous.Value : change.Current, held[index]);
                held.RemoveAt(index);
            }

            if (change.Reason != ListChangeReason.Remove)
            {
                held.Insert(change.CurrentIndex, change.Current);
            }
        }
    }

    private static IEnumerable<List<ImmutableList<Row>>> Histories(bool keysAreDistinct)
    {
        var edit = Gen.Select(Gen.Int[0, 4], Gen.Int[0, 999], Gen.Int[0, 999]);
        var runs = Gen.Select(Gen.Int[60, 400], Gen.OneOf(edit.Array[1], edit.Array[1, 4], edit.Array[1, 30]).Array[12]);
        for (var seed = 1UL; seed <= 100; seed++)
        {
            var (count, steps) = runs.Generate(new PCG(1, seed * 0x9E3779B97F4A7C15), null, out _);
            List<ImmutableList<Row>> history = [Rows(count)];
            foreach (var edits in steps)
            {
                history.Add(edits.Aggregate(history[^1], (all, step) => (step.Item1, At: step.Item2 % all.Count, To: step.Item3 % all.Count) switch
                {
                    (0, var at, _) => all.RemoveAt(at),
                    (1, var at, var to) => all.Insert(at, new(keysAreDistinct ? count++ : to, 1)),
                    (2, var at, var to) => all.SetItem(at, new(all[at].Id, to % 2)),
                    (3, var at, var to) => all.RemoveAt(at).Insert(to, all[at]),
                    (_, var at, var to) => all.RemoveAt(at).Insert(to, new(all[at].Id, to % 2)),
                }));
            }

            yield return history;
        }
    }
}
