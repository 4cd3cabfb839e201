using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Dynamic;

namespace Inheriteds.Equality.Tests;

public class SetAndMapTests
{
    private static readonly Dictionary<string, Func<Dictionary<string, int>, object>> Makers = new()
    {
        ["dictionary"] = map => map,
        ["concurrent"] = map => new ConcurrentDictionary<string, int>(map),
        ["frozen"] = map => map.ToFrozenDictionary(),
        ["immutable"] = map => map.ToImmutableDictionary(),
        ["sorted"] = map => new SortedDictionary<string, int>(map),
        ["untyped"] = map => new Hashtable(map),
    };

    public static TheoryData<string> Kinds => [.. Makers.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_map_compares_by_its_entries_in_any_order(string kind)
    {
        var map = Make(("a", 1), ("b", 2));
        EqualUnder("SDUTX", map, Make(("b", 2), ("a", 1)));
        EqualUnder("SDU", map, Map(("b", 2.0), ("a", 1.0)));
        EqualUnder("", map, Make(("a", 2), ("b", 1)));
        EqualUnder("", map, Make(("a", 1), ("c", 2)));
        EqualUnder("", map, Make(("a", 1)));
        HashApart(map, Make(("a", 2), ("b", 1)), Make(("a", 1), ("c", 2)));

        object Make(params (string, int)[] entries) => Makers[kind](entries.ToDictionary());
    }

    [Fact]
    public void Keys_and_values_compare_deeply()
    {
        EqualUnder("DUTX", Map(("x", L(1, 2))), Map(("x", L(1, 2))));
        EqualUnder("U", Map(("x", L(1, 2))), Map(("x", L(2, 1))));
        EqualUnder("DUTX", Map((L(1), 1), (L(2), 2)), Map((L(2), 2), (L(1), 1)));
        EqualUnder("", Map((L(1), 1), (L(2), 2)), Map((L(2), 1), (L(1), 2)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    public void Maps_with_composite_keys_nest(int depth)
    {
        EqualUnder("DUTX", Nested(1), Nested(1));
        EqualUnder("", Nested(1), Nested(2));
        EqualUnder("DUT", Nested(Ordered(1, 2)), Nested(Ordered(2, 1)));

        object Nested(object leaf) => Nest(leaf, depth, inner => Map((L(0), inner)));

#if NET9_0_OR_GREATER
        static object Ordered(params int[] keys) => new OrderedDictionary<Box, int>(keys.Select(key => KeyValuePair.Create(new Box(key), key)));
#else
        static object Ordered(params int[] keys) => new ReadOnlyDictionary<Box, int>(keys.ToDictionary(key => new Box(key)));
#endif
    }

    [Fact]
    public void Values_that_are_also_keys_must_stand_under_equal_keys()
    {
        var (one, two, otherOne, otherTwo) = (L(1), L(2), L(1), L(2));
        EqualUnder("", Map((one, one), (two, two)), Map((otherOne, otherTwo), (otherTwo, otherOne)));
    }

    [Fact]
    public void Keys_that_only_their_map_tells_apart_are_matched_with_their_values()
    {
        EqualUnder("DUTX", Map((L(1), "a"), (L(1), "b"), (L(2), "c")), Map((L(2), "c"), (L(1), "b"), (L(1), "a")));
        EqualUnder("", Map((L(1), "a"), (L(1), "b")), Map((L(1), "b"), (L(1), "b")));
        EqualUnder("", Map((L(1), "a"), (L(1), "a")), Map((L(1), "a"), (L(2), "a")));
        EqualUnder("SDU", Map((1, "a"), (1.0, "b")), Map((1, "b"), (1.0, "a")));
    }

    [Fact]
    public void A_map_is_not_a_list_of_pairs_and_an_expando_is_a_map()
    {
        IDictionary<string, object> expando = new ExpandoObject();
        expando["a"] = 1;
        EqualUnder("SDU", expando, Map(("a", 1)));
        EqualUnder("", Map(("a", 1)), Map(("a", 1)).ToList());
    }

    [Fact]
    public void A_read_only_interface_is_enough_to_make_a_map_or_a_set()
    {
        EqualUnder("SDU", new ReadOnlyMap(new() { [1] = 1, [2] = 2 }), Map((2, 2), (1, 1)));
#if NET // .NET Framework has no IReadOnlySet.
        EqualUnder("SDU", new ReadOnlyNumbers([1, 2]), Set(2, 1));
#endif
    }

    [Fact]
    public void A_set_has_no_order_and_is_not_a_list()
    {
        EqualUnder("SDUTX", Set(1, 2, 3), Set(3, 1, 2));
        EqualUnder("SDUTX", new[] { 1, 2 }.ToFrozenSet(), new[] { 2, 1 }.ToFrozenSet());
        EqualUnder("SDUTX", new ConcurrentBag<int> { 1, 2 }, new ConcurrentBag<int> { 2, 1 });
        EqualUnder("SDU", Set(2, 1), ImmutableSortedSet.Create(1, 2));
        EqualUnder("DUTX", Set(L(1), L(2)), Set(L(2), L(1)));
        EqualUnder("", Set(1, 2, 3), Set(3, 1, 4));
        EqualUnder("", Set(1, 2), Set(1));
        EqualUnder("U", new List<int> { 1 }, new HashSet<int> { 1 });
        HashApart(Set(), Set(1, 4), Set(2, 3), Set([null]));
    }

    [Fact]
    public void Strict_sees_the_order_of_sorted_and_ordered_collections()
    {
        var descending = Comparer<int>.Create((a, b) => b - a);
        EqualUnder("SDUT", new SortedSet<int> { 1, 2 }, new SortedSet<int>(descending) { 1, 2 });
#if NET9_0_OR_GREATER // These collections came with .NET 9.
        EqualUnder("SDUTX", new OrderedDictionary<int, int> { [1] = 1, [2] = 2 }, new OrderedDictionary<int, int> { [1] = 1, [2] = 2 });
        EqualUnder("SDUT", new OrderedDictionary<int, int> { [1] = 1, [2] = 2 }, new OrderedDictionary<int, int> { [2] = 2, [1] = 1 });
        EqualUnder("SDUT", new ReadOnlySet<int>(new SortedSet<int> { 1, 2 }), new ReadOnlySet<int>(new SortedSet<int>(descending) { 1, 2 }));
#endif
    }

    [Fact]
    public void Strict_sees_a_key_or_value_comparer()
    {
        var (caseless, empty) = (StringComparer.OrdinalIgnoreCase, ImmutableDictionary<string, string>.Empty);
        EqualUnder("SDUT", new HashSet<string> { "a" }, new HashSet<string>(caseless) { "a" });
        EqualUnder("SDUT", empty, empty.WithComparers(caseless));
        EqualUnder("SDUT", empty, empty.WithComparers(null, caseless));
        EqualUnder("", new HashSet<string>(caseless) { "a" }, new HashSet<string>(caseless) { "A" });
    }

    private sealed class ReadOnlyMap(Dictionary<int, int> inner) : IReadOnlyDictionary<int, int>
    {
        public IEnumerable<int> Keys => inner.Keys;

        public IEnumerable<int> Values => inner.Values;

        public int Count => inner.Count;

        public int this[int key] => inner[key];

        public bool ContainsKey(int key) => inner.ContainsKey(key);

        public bool TryGetValue(int key, out int value) => inner.TryGetValue(key, out value);

        public IEnumerator<KeyValuePair<int, int>> GetEnumerator() => inner.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

#if NET
    private sealed class ReadOnlyNumbers(HashSet<int> inner) : IReadOnlySet<int>
    {
        public int Count => inner.Count;

        public bool Contains(int item) => inner.Contains(item);

        public bool IsProperSubsetOf(IEnumerable<int> other) => inner.IsProperSubsetOf(other);

        public bool IsProperSupersetOf(IEnumerable<int> other) => inner.IsProperSupersetOf(other);

        public bool IsSubsetOf(IEnumerable<int> other) => inner.IsSubsetOf(other);

        public bool IsSupersetOf(IEnumerable<int> other) => inner.IsSupersetOf(other);

        public bool Overlaps(IEnumerable<int> other) => inner.Overlaps(other);

        public bool SetEquals(IEnumerable<int> other) => inner.SetEquals(other);

        public IEnumerator<int> GetEnumerator() => inner.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
#endif
}
