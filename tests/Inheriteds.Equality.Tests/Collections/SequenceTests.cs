using System.Collections;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Collections.Specialized;

namespace Inheriteds.Equality.Tests;

public class SequenceTests
{
    private static readonly Dictionary<string, Func<int[], object>> Makers = new()
    {
        ["array"] = items => items,
        ["array of boxes"] = items => items.Cast<object>().ToArray(),
        ["list"] = items => items.ToList(),
        ["list of doubles"] = items => items.Select(item => (double)item).ToList(),
        ["immutable array"] = items => items.ToImmutableArray(),
        ["immutable list"] = items => items.ToImmutableList(),
        ["segment"] = items => new ArraySegment<int>([9, .. items, 9], 1, items.Length),
        ["memory"] = items => items.AsMemory(),
        ["read-only memory"] = items => new ReadOnlyMemory<int>(items),
        ["linked list"] = items => new LinkedList<int>(items),
        ["queue"] = items => new Queue<int>(items),
        ["collection"] = items => new Collection<int>(items),
        ["untyped"] = items => new ArrayList(items),
        ["iterator"] = Lazily,
    };

    public static TheoryData<string> Kinds => [.. Makers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_sequence_compares_by_its_items_in_order(string kind)
    {
        var make = Makers[kind];
        EqualUnder("SDUTX", make([1, 2, 3]), make([1, 2, 3]));
        EqualUnder("SDUTX", make([]), make([]));
        EqualUnder("U", make([1, 2, 3]), make([1, 3, 2]));
        EqualUnder("", make([1, 2, 3]), make([1, 2, 4]));
        EqualUnder("", make([1, 2, 3]), make([1, 2]));
        EqualUnder("SDU", make([1, 2]), ImmutableQueue.Create(1, 2));
        EqualUnder("U", make([1, 2]), ImmutableQueue.Create(2, 1));
        EqualUnder("", make([1, 2]), ImmutableQueue.Create(1));
        HashApart(make([]), make([0]), make([1, 2]), make([2, 1]));
    }

    [Fact]
    public void An_array_equals_a_list_unless_types_count()
    {
        EqualUnder("SDU", new[] { 1, 2 }, new List<int> { 1, 2 });
        EqualUnder("", new[] { 1, 2 }, new List<int> { 1, 3 });
        EqualUnder<object[]>("SDUTX", ["a"], ["a"]);
        EqualUnder<object[]>("SDU", new[] { "a" }, ["a"]);
        EqualUnder("", new[] { "a", null }, new[] { "a", "" });
    }

    [Fact]
    public void Only_Deep_goes_below_the_first_level()
    {
        EqualUnder("DUTX", L(1, L(2, 3)), L(1, L(2, 3)));
        EqualUnder("DUTX", L(L(1, 2), L(3)), L(L(1, 2), L(3)));
        EqualUnder("U", L(1, L(2, 3)), L(1, L(3, 2)));
        EqualUnder("U", L(1, L(2, 3)), L(L(3, 2), 1));
        EqualUnder("", L(L(1, 2), L(3)), L(L(1), L(2, 3)));
        Assert.True(ShallowEquals(L(1, 2, 3), L(3, 2, 1), unordered: true));
        Assert.False(ShallowEquals(L(L(1)), L(L(1)), unordered: true));
        Assert.False(ShallowEquals(L(1), L(1.0), ignoreType: false));
    }

    [Fact]
    public void Unordered_counts_how_often_each_item_occurs()
    {
        var shared = L(1);
        EqualUnder("U", L(1, 1, 2, 3), L(1, 3, 2, 1));
        EqualUnder("", L(1, 1, 2), L(1, 2, 2));
        EqualUnder("", L(1, 1, 2), L(2, 2, 1));
        EqualUnder("U", L(shared, shared, L(2)), L(L(2), L(1), shared));
        EqualUnder("", L(shared, shared, L(2)), L(L(2), L(2), shared));
    }

    [Fact]
    public void A_long_lazy_sequence_is_read_to_its_end()
    {
        int[] items = [.. Enumerable.Range(0, 40)];
        EqualUnder("SDU", Lazily(items), items);
        EqualUnder("U", Lazily(items), Lazily([.. items.Reverse()]));
        EqualUnder("", Lazily(items), Lazily([.. items.SkipLast(1), 0]));
    }

    [Fact]
    public void Enumerators_are_disposed_when_a_difference_ends_the_walk()
    {
        var open = 0;
        Assert.False(DeepEquals(Counted(1), Counted(2)));
        Assert.Single(Diff(Counted(1), Counted(2), maxDifferences: 1));
        Assert.Equal(0, open);

        IEnumerable<int> Counted(int item)
        {
            open++;
            try
            {
                yield return item;
            }
            finally
            {
                open--;
            }
        }
    }

    [Fact]
    public void A_default_immutable_array_or_segment_does_not_throw_and_is_not_an_empty_one()
    {
        EqualUnder("SDUTX", default(ImmutableArray<int>), default(ImmutableArray<int>));
        EqualUnder("SDUTX", default(ImmutableArray<Box>), default(ImmutableArray<Box>));
        EqualUnder("SDU", default(ImmutableArray<int>), default(ArraySegment<int>));
        EqualUnder("", default, ImmutableArray<int>.Empty);
        EqualUnder("", default, ImmutableArray<Box>.Empty);
        EqualUnder("", default, new ArraySegment<int>([]));
        EqualUnder("", default(ImmutableArray<int>), Array.Empty<int>());
    }

    [Fact]
    public void Two_views_of_one_array_compare_by_what_they_show()
    {
        object[] items = [L(1), L(1), L(2)];
        EqualUnder("DUTX", items.AsMemory(0, 1), items.AsMemory(1, 1));
        EqualUnder("", items.AsMemory(0, 1), items.AsMemory(2, 1));
        EqualUnder("", L(items.AsMemory(0, 1), items.AsMemory(0, 1)), L(items.AsMemory(1, 1), items.AsMemory(2, 1)));
    }

    [Fact]
    public void An_arrays_shape_counts()
    {
        EqualUnder("SDUTX", new[,] { { 1, 2 } }, new[,] { { 1, 2 } });
        EqualUnder("SDU", new[,] { { 1, 2 } }, new[,] { { 1L, 2L } });
        EqualUnder("", new[,] { { 1, 2 } }, new[,] { { 1, 3 } });
        EqualUnder("", new int[2, 3], new int[3, 2]);
        EqualUnder("", new int[1, 2], new int[2]);
        EqualUnder("", Array.CreateInstance(typeof(int), [2], [1]), Array.CreateInstance(typeof(int), [2], [5]));
    }

    [Fact]
    public void A_query_is_never_run_and_like_a_name_value_collection_equals_only_itself()
    {
        var query = new[] { 0 }.AsQueryable().Select(x => 1 / x);
        EqualUnder("SDUTX", query, query);
        EqualUnder("", query, new[] { 0 }.AsQueryable().Select(x => 1 / x));
        EqualUnder("", new NameValueCollection { ["a"] = "1" }, new NameValueCollection { ["a"] = "2" });
    }

    private static IEnumerable<int> Lazily(int[] items)
    {
        foreach (var item in items)
        {
            yield return item;
        }
    }
}
