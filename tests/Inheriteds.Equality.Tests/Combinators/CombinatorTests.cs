using System.Collections.Immutable;

namespace Inheriteds.Equality.Tests;

public class CombinatorTests
{
    private static readonly StringComparer Caseless = StringComparer.OrdinalIgnoreCase;

    [Fact]
    public void Sequence_Unordered_and_Map_apply_their_parts()
    {
        Check(EqualoneComparer.Sequence<string>(Caseless), ["a", "b", null], same: ["A", "B", null], different: ["B", "A", null]);
        Check(EqualoneComparer.Unordered<string>(Caseless), ["a", "b", "b"], same: ["B", "B", "A"], different: ["B", "A", "A"]);
        Check(EqualoneComparer.Map<string, int[]>(Caseless), [new("a", [1]), new("b", [2])], same: [new("B", [2]), new("A", [1])], different: [new("a", [2]), new("b", [1])]);
    }

    [Fact]
    public void Unordered_finds_partners_by_hash_and_not_by_trying_all_pairs()
    {
        var calls = 0;
        var counting = EqualoneComparer.Create<int>((a, b) => ++calls > 0 && a == b, value => value);
        Assert.True(EqualoneComparer.Unordered(counting).Equals(Enumerable.Range(0, 500), Enumerable.Range(0, 500).Reverse()));
        Assert.InRange(calls, 500, 1_000);
    }

    [Fact]
    public void Sequence_takes_a_default_immutable_array_for_an_empty_one() =>
        Check(EqualoneComparer.Sequence<int>(), default(ImmutableArray<int>), same: [], different: [1]);

    [Fact]
    public void By_compares_keys_deeply_and_never_sees_null() =>
        Check(EqualoneComparer.By((string text) => text.Split(',').Skip(1).ToArray()), "a,b", same: "c,b", different: "a,c");

    [Fact]
    public void Create_needs_no_hash_and_never_sees_null() =>
        Check(EqualoneComparer.Create<string>((a, b) => a.Length == b.Length), "ab", same: "cd", different: "a");

    [Fact]
    public void Comparers_are_equal_when_they_are_built_alike()
    {
        Func<object>[] makers =
        [
            () => EqualoneComparer.Deep<string>(),
            () => EqualoneComparer.Sequence<string>(),
            () => EqualoneComparer.Sequence<string>(Caseless),
            () => EqualoneComparer.Sequence<string>(StringComparer.Ordinal),
            () => EqualoneComparer.Unordered<string>(Caseless),
            () => EqualoneComparer.Map<string, string>(key: Caseless),
            () => EqualoneComparer.Map<string, string>(value: Caseless),
            () => EqualoneComparer.By((string text) => text.Length),
            () => EqualoneComparer.By((string text) => text.IndexOf('a')),
            () => EqualoneComparer.Create<string>(string.Equals),
        ];
        Assert.All(makers, make => Alike(make(), make()));
        Assert.All(makers, make => Assert.Single(makers, other => make().Equals(other())));
    }

    [Fact]
    public void A_missing_function_or_comparer_is_refused_by_name()
    {
        Assert.Throws<ArgumentNullException>("key", () => EqualoneComparer.By<int, int>(null));
        Assert.Throws<ArgumentNullException>("equals", () => EqualoneComparer.Create<int>(null));
        Assert.Throws<ArgumentNullException>("comparer", () => Of(1, null));
    }

    private static void Check<T>(IEqualityComparer<T> comparer, T value, T same, T different)
        where T : class
    {
        Assert.Equal(comparer.GetHashCode(value), comparer.GetHashCode(same));
        EqualUnder("SDUTX", Of(value, comparer), Of(same, comparer));
        EqualUnder("", Of(value, comparer), Of(different, comparer));
        Assert.Equal((true, false), (comparer.Equals(value, same), comparer.Equals(value, different)));
        Assert.Equal((true, false, false), (comparer.Equals(null, null), comparer.Equals(value, null), comparer.Equals(null, value)));
        Assert.Equal(0, comparer.GetHashCode(null));
    }
}
