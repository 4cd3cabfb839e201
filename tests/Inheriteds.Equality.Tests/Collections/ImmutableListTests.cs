using System.Collections.Immutable;

namespace Inheriteds.Equality.Tests;

public class ImmutableListTests
{
    [Fact]
    public void Every_item_counts_whatever_shape_the_trees_have()
    {
        for (var count = 1; count <= 24; count++)
        {
            var numbers = Enumerable.Range(0, count);
            Check([.. numbers], stranger: -1);
            Check([.. numbers.Select(number => new Box(number))], new Box(-1));
            Check([.. numbers.Select(number => (1L, $"{number}"))], (1L, ""));
        }

        static void Check<T>(T[] items, T stranger)
        {
            var whole = ImmutableList.CreateRange(items);
            var appended = items.Aggregate(ImmutableList<T>.Empty, (list, item) => list.Add(item));
            var prepended = items.Reverse().Aggregate(ImmutableList<T>.Empty, (list, item) => list.Insert(0, item));
            var reinserted = items.Select((item, i) => whole.RemoveAt(i).Insert(i, item));
            foreach (var list in reinserted.Concat([appended, prepended]))
            {
                Assert.True(Strictly(whole, list));
                Assert.DoesNotContain(Enumerable.Range(0, items.Length), i => Strictly(whole, list.SetItem(i, stranger)));
            }
        }
    }

    [Fact]
    public void What_an_edited_list_shares_with_the_original_is_skipped()
    {
        var calls = new int[1];
        var list = ImmutableList.CreateRange(Enumerable.Repeat(new Counted(calls), 1_000));
        var edited = list.SetItem(700, new(calls));
        Assert.True(Strictly(list, edited));
        Assert.InRange(calls[0], 1, 20);
    }

    private readonly record struct Counted(int[] Calls)
    {
        public bool Equals(Counted other) => ++Calls[0] > 0;

        public override int GetHashCode() => 0;
    }
}
