using System.Reactive.Linq;

namespace Inheriteds.Reactive.Collections.Tests;

public class ConnectListTests : StoreTest
{
    // A letter is a key, and a capital is that item edited.
    [Theory]
    [InlineData("ac", "abc", "Add b 1")]
    [InlineData("abc", "ac", "Remove b 1")]
    [InlineData("abc", "aBc", "Replace B 1")]
    [InlineData("abcd", "bcda", "Moved a 3")]
    [InlineData("abcd", "dabc", "Moved d 0")]
    [InlineData("abcd", "bcdA", "Moved a 3, Replace A 3")]
    [InlineData("abab", "baba", "Moved")]
    [InlineData("xaAy", "Aa", "Remove y 3, Remove x 0, Moved")]
    [InlineData("xaAy", "A", "Remove y 3, Remove a 1, Remove x 0")]
    public void An_edit_raises_only_what_it_did(string before, string after, string expected)
    {
        var changes = Changes(before, after, char.ToLowerInvariant).ToArray();
        Assert.StartsWith(expected, string.Join(", ", changes.Select(change => $"{change.Reason} {change.Item.Current} {change.Item.CurrentIndex}")));
        Assert.Equal(expected.Split(',').Length, changes.Length);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(40, 3)]
    public void Bound_transformed_filtered_and_grouped_lists_equal_the_state_after_random_edits(int ids, int values)
    {
        foreach (var history in Rows.Histories(ids, values))
        {
            using var page = App.CreateChild();
            var state = page.Provide<Row[]>([]);
            var rows = state.ConnectList(all => all, row => row.Id);
            rows.Bind(out var bound).Subscribe();
            rows.Transform(row => row.Value).Bind(out var transformed).Subscribe();
            rows.Filter(row => row.Value > 1).Bind(out var filtered).Subscribe();
            using var groups = rows.GroupOn(row => row.Value).AsObservableList();
            foreach (var next in history)
            {
                state.Set(next);
                Assert.Equal(next.Text(), bound.Text());
                Assert.Equal(next.Select(row => row.Value), transformed);
                Assert.Equal(next.Where(row => row.Value > 1).SortedText(), filtered.SortedText());
                Assert.Equal(next.SortedText(), groups.Items.SelectMany(group => group.List.Items.Where(row => row.Value == group.GroupKey)).SortedText());
            }
        }
    }

    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 1)]
    public void The_fewest_items_are_moved_added_and_removed(bool keysAreDistinct, int values)
    {
        foreach (var history in Rows.Histories(ids: 12, values))
        {
            var lists = Array.ConvertAll(history, rows => keysAreDistinct ? [.. rows.DistinctBy(row => row.Id)] : rows);
            var (before, after) = (lists[0].Select(row => row.Id).ToArray(), lists[1].Select(row => row.Id).ToArray());
            var kept = before.Distinct().Sum(id => Math.Min(before.Count(id), after.Count(id)));
            var edited = lists[1].Count(row => lists[0].Any(old => old.Id == row.Id && old.Value != row.Value));
            var changes = Changes(lists[0], lists[1], row => row.Id);
            Assert.Equal(
                (kept - LongestCommonRun(before, after), after.Length - kept, before.Length - kept, edited),
                (changes.Moves, changes.Adds, changes.Removes, changes.Replaced));
        }
    }

    [Fact]
    public void Under_repeated_keys_no_item_that_is_still_there_is_replaced()
    {
        foreach (var history in Rows.Histories(ids: 4, values: 3))
        {
            var unmatched = history[1].Select(row => row.ToString()).ToList();
            Array.ForEach(history[0], row => unmatched.Remove(row.ToString()));
            var changes = Changes(history[0], history[1], row => row.Id);
            Assert.Equal(unmatched.Count, changes.Adds + changes.Replaced);
        }
    }

    // With a scan for each move or each repeat, these take many minutes.
    [Theory]
    [InlineData(500_000)]
    [InlineData(2)]
    public async Task Half_a_million_items_are_reversed_without_a_scan_for_each(int keys)
    {
        var before = Enumerable.Range(0, 500_000).ToArray();
        var diff = Task.Run(() => Changes(before, Enumerable.Reverse(before), n => n % keys));
        var changes = await diff.WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
        Assert.Equal((499_999, 499_999), (changes.Moves, changes.Count));
    }

    [Fact]
    public void Too_many_equal_items_for_the_fewest_moves_still_end_in_order()
    {
        var state = App.Provide(Enumerable.Range(0, 2_000).Select(n => n % 2).ToArray());
        state.ConnectList(all => all, n => n).Bind(out var bound).Subscribe();
        state.Update(all => [.. all.OrderDescending()]);
        Assert.Equal(state.Value, bound);
    }

    [Fact]
    public void Edited_items_are_not_moved_to_spare_a_repeated_one() =>
        Assert.Equal(0, Changes("xabcxy", "ABCxz", char.ToLowerInvariant).Moves);

    [Fact]
    public void An_equal_item_under_another_key_is_another_item()
    {
        var changes = Changes<int[], int[]>([[1]], [[1]], array => array);
        Assert.Equal((1, 1), (changes.Removes, changes.Adds));
    }

    [Fact]
    public void After_a_reload_of_equal_rows_a_removal_names_the_instance_that_the_subscriber_holds()
    {
        var given = new Row(1, 1);
        var state = App.Provide<Row[]>([given]);
        var sets = state.ConnectList(all => all, row => row.Id).Record();
        state.Set([new(1, 1), new(2, 1)]);
        state.Set([new(2, 1)]);
        Assert.Same(given, Assert.Single(sets.Values[^1]).Item.Current);
    }

    [Fact]
    public void Null_is_a_key_like_any_other() =>
        Assert.Equal(ListChangeReason.Replace, Assert.Single(Changes("ab", "ac", _ => (string)null)).Reason);

    private static int LongestCommonRun(long[] a, long[] b)
    {
        var lengths = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
            {
                lengths[i + 1, j + 1] = a[i] == b[j] ? lengths[i, j] + 1 : Math.Max(lengths[i, j + 1], lengths[i + 1, j]);
            }
        }

        return lengths[a.Length, b.Length];
    }

    private static IChangeSet<TItem> Changes<TItem, TKey>(IEnumerable<TItem> before, IEnumerable<TItem> after, Func<TItem, TKey> key) =>
        new[] { before, after }.ToObservable().ConnectList(all => all, key).Record().Values.ElementAtOrDefault(1) ?? new ChangeSet<TItem>();
}
