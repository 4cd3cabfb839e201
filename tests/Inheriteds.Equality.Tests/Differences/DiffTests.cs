using System.Text.Json.Nodes;

namespace Inheriteds.Equality.Tests;

public class DiffTests
{
    [Fact]
    public void A_difference_has_a_path_a_kind_and_both_values()
    {
        var found = Diff(new Box(L(1, new Box(2))), new Box(L(1, new Box(3), 4)));
        Assert.Equal(
            [("Value[1].Value", DifferenceKind.Changed, 2, 3), ("Value[2]", DifferenceKind.Added, null, 4)],
            found.Select(each => (each.Path, each.Kind, (int?)each.Left, (int?)each.Right)));
        Assert.Equal(["Item2.Key: 1 -> 2"], Lines(Tuple.Create(0, KeyValuePair.Create(1, 0)), Tuple.Create(0, KeyValuePair.Create(2, 0))));
        Assert.Equal(["1 -> null"], Lines(1, null));
        Assert.Equal(["[1]: removed 2"], Lines(L(1, 2), L(1)));
    }

    [Fact]
    public void Entries_and_set_items_are_named_by_their_keys()
    {
        Assert.Equal(["""["a"]: 1 -> 2""", """["b"]: removed 1""", """["c"]: added 1"""], Lines(Map(("a", 1), ("b", 1)), Map(("c", 1), ("a", 2))));
        Assert.Equal(["[1]: removed 1", "[3]: added 3"], Lines(Set(1, 2), Set(2, 3)));
        Assert.Equal(["[List [1]]: 1 -> 2"], Lines(Map((L(1), 1), (L(2), 1)), Map((L(2), 1), (L(1), 2))));
        Assert.Equal(["""["a"][0]: 1 -> 2"""], Lines(JsonNode.Parse("""{"a":[1]}"""), JsonNode.Parse("""{"a":[2]}""")));
    }

    [Fact]
    public void A_collections_own_state_has_a_name()
    {
        Assert.Equal(["Shape: \"[0..1, 0..2]\" -> \"[0..2, 0..1]\""], Lines(new int[1, 2], new int[2, 1]));
        Assert.Equal(["Key: 1 -> 2"], Lines(L(0).GroupBy(_ => 1).First(), L(0).GroupBy(_ => 2).First()));
    }

    [Fact]
    public void An_entry_put_into_a_sorted_map_is_one_difference() =>
        Assert.Equal(["[1]: added 1"], Lines(new SortedList<int, int> { [2] = 2, [3] = 3 }, new SortedList<int, int> { [1] = 1, [2] = 2, [3] = 3 }));

    [Fact]
    public void A_shared_difference_is_listed_at_each_path_and_a_cyclic_one_once()
    {
        var (a, b) = (L(1), L(2));
        Assert.Equal(["[0][0]: 1 -> 2", "[1][0]: 1 -> 2"], Lines(L(a, a), L(b, b)));
        a.Add(a);
        b.Add(b);
        Assert.Equal(["[0]: 1 -> 2"], Lines(a, b));
    }

    [Fact]
    public void A_large_or_cyclic_value_prints_briefly()
    {
        var ring = L(1, 2, 3);
        ring.AddRange([ring, 5]);
        Assert.Equal("Box { Value = List [1, 2, 3, List [1, 2, 3, ..., ...], ...] }", Describe(new Box(ring)));
        Assert.Equal("""Box { Value = Dictionary ["a": null, "b": List [1, 2, 3, ..., ...]] }""", Describe(new Box(Map(("a", null), ("b", ring)))));
    }

    [Fact]
    public void The_list_is_bounded()
    {
        var (zeros, others) = (new int[500], Enumerable.Range(1, 500).ToArray());
        Assert.Equal(100, Diff(zeros, others).Count);
        Assert.Equal(3, Diff(zeros, others, maxDifferences: 3).Count);
        Assert.Throws<ArgumentOutOfRangeException>(() => Diff(zeros, others, maxDifferences: 0));
    }

    private static IEnumerable<string> Lines(object a, object b) => Diff(a, b).Select(found => found.ToString());
}
