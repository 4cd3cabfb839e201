using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inheriteds.Equality.Tests;

public class ComparisonTests
{
    // The letters say who calls the pair equal: Shallow, Deep, deep Unordered, deep with Types kept, and strict (X).
    private static readonly Dictionary<string, (object A, object B, string EqualUnder)> Pairs = new()
    {
        ["nulls"] = (null, null, "SDUTX"),
        ["null and empty"] = (null, L(), ""),
        ["strings"] = ("abc", new string("abc".AsSpan()), "SDUTX"),
        ["flat lists"] = (L(1, 2, 3), L(1, 2, 3), "SDUTX"),
        ["reversed"] = (L(1, 2, 3), L(3, 2, 1), "U"),
        ["multisets"] = (L(1, 1, 2), L(1, 2, 2), ""),
        ["nested"] = (L(1, L(2, 3)), L(1, L(2, 3)), "DUTX"),
        ["lists of lists"] = (L(L(1, 2), L(3)), L(L(1, 2), L(3)), "DUTX"),
        ["nested, reordered"] = (L(1, L(2, 3)), L(1, L(3, 2)), "U"),
        ["reordered at each level"] = (L(1, L(2, 3)), L(L(3, 2), 1), "U"),
        ["maps"] = (Map(("a", 1)), Map(("a", 1)), "SDUTX"),
        ["maps, changed"] = (Map(("a", 1)), Map(("a", 2)), ""),
        ["maps of lists"] = (Map(("x", L(1, 2))), Map(("x", L(1, 2))), "DUTX"),
        ["maps of reordered lists"] = (Map(("x", L(1, 2))), Map(("x", L(2, 1))), "U"),
        ["lists as keys"] = (Map((L(1), 1)), Map((L(1), 1)), "DUTX"),
        ["sets"] = (Set(1, 2, 3), Set(1, 2, 3), "SDUTX"),
        ["list and set"] = (L(1), Set(1), "U"),
        ["item types"] = (new List<int> { 1, 2, 3 }, new List<double> { 1, 2, 3 }, "SDU"),
        ["array and list"] = (new[] { 1 }, new List<int> { 1 }, "SDU"),
        ["numbers"] = (1, 1m, "SDU"),
        ["inexact numbers"] = (0.1, 0.1m, ""),
        ["char and int"] = ('a', 97, ""),
        ["NaN"] = (double.NaN, double.NaN, "SDUTX"),
        ["scale"] = (1.0m, 1.00m, "SDUT"),
        ["records"] = (new Box(L(1)), new Box(L(1)), "DUTX"),
        ["record types"] = (new Box(1), new GeneratedBox(1), ""),
        ["tuples"] = ((L(1, 2, 3), Map(("x", 1))), (L(1, 2, 3), Map(("x", 1))), "DUTX"),
        ["anonymous"] = (new { A = L(1) }, new { A = L(1) }, "DUTX"),
        ["plain classes"] = (new object(), new object(), ""),
        ["own Equals"] = (new Caseless("a"), new Caseless("A"), "SDUTX"),
        ["shape"] = (new int[2, 3], new int[3, 2], ""),
        ["memory"] = (new[] { 1, 2 }.AsMemory(1), new[] { 2 }.AsMemory(), "SDUTX"),
        ["default array"] = (default(ImmutableArray<int>), default(ImmutableArray<int>), "SDUTX"),
        ["default and empty"] = (default(ImmutableArray<int>), ImmutableArray<int>.Empty, ""),
        ["strings in arrays"] = (new[] { "a", null }, new[] { "a", "" }, ""),
        ["frozen"] = (new[] { 1 }.ToFrozenSet(), new[] { 1 }.ToFrozenSet(), "SDUTX"),
        ["concurrent"] = (new ConcurrentDictionary<int, int> { [1] = 1 }, new ConcurrentDictionary<int, int> { [1] = 2 }, ""),
        ["group keys"] = (new[] { 1 }.GroupBy(_ => "a").First(), new[] { 1 }.GroupBy(_ => "b").First(), ""),
        ["pages"] = (new Page(1), new Page(2), ""),
        ["file-local pages"] = (new LocalPage(1), new LocalPage(2), ""),
        ["sort order"] = (new SortedSet<int> { 1, 2 }, new SortedSet<int>(Comparer<int>.Create((a, b) => b - a)) { 1, 2 }, "SDUT"),
        ["fragments"] = (new Uri("app:/a#1"), new Uri("app:/a#2"), "SDUT"),
        ["offsets"] = (DateTimeOffset.UnixEpoch, DateTimeOffset.UnixEpoch.ToOffset(TimeSpan.FromHours(1)), "SDUT"),
        ["kinds"] = (new DateTime(1, DateTimeKind.Utc), new DateTime(1, DateTimeKind.Local), "SDUT"),
        ["queries"] = (new[] { 0 }.AsQueryable().Select(x => 1 / x), new[] { 0 }.AsQueryable().Select(x => 1 / x), ""),
        ["JSON elements"] = (JsonElement.Parse("[[1]]"), JsonElement.Parse("[[2]]"), ""),
        ["JSON nodes"] = (JsonNode.Parse("""{"a":[1]}"""), JsonNode.Parse("""{ "a": [1] }"""), "DUTX"),
    };

    public static TheoryData<string> Names => [.. Pairs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_comparer_gives_its_answer_both_ways_and_hashes_alike(string name)
    {
        var (a, b, equalUnder) = Pairs[name];
        (char Letter, IEqualityComparer<object> Comparer)[] comparers =
        [
            ('S', EqualoneComparer.Shallow<object>()), ('D', EqualoneComparer.Deep<object>()), ('U', EqualoneComparer.Deep<object>(unordered: true)),
            ('T', EqualoneComparer.Deep<object>(ignoreType: false)), ('X', EqualoneComparer.Strict<object>()),
        ];
        var agreeing = comparers.Where(each => each.Comparer.Equals(a, b)).ToList();
        Assert.Equal(equalUnder, string.Concat(agreeing.Select(each => each.Letter)));
        Assert.Equal(agreeing, comparers.Where(each => each.Comparer.Equals(b, a)));
        Assert.All(agreeing, each => Assert.Equal(each.Comparer.GetHashCode(a), each.Comparer.GetHashCode(b)));
        Assert.Equal(equalUnder.Contains('X'), Diff(a, b).Count == 0);
    }

    [Fact]
    public void The_typed_overloads_convert_nothing_and_take_the_options()
    {
        Assert.False(DeepEquals('a', 97) || ShallowEquals('a', 97) || DeepEquals(1, 1.0, ignoreType: false));
        Assert.False(ShallowEquals(new List<int> { 1 }, new List<double> { 1 }, ignoreType: false));
        Assert.True(DeepEquals(1, 1.0) && ShallowEquals(L(1, 2, 3), L(3, 2, 1), unordered: true));
    }

    [Fact]
    public void Diff_names_paths_and_is_bounded()
    {
        Assert.Equal(["Value[1].Value: 2 -> 3", "Value[2]: added 4"], Diff(new Box(L(1, new Box(2))), new Box(L(1, new Box(3), 4))).Select(found => found.ToString()).Order());
        Assert.Equal(100, Diff(new int[500], Enumerable.Range(1, 500).ToArray()).Count);
    }

    [Fact]
    public void Null_and_empty_strings_and_collections_are_empty()
    {
        Assert.All(new object[] { null, "", L(), Deep("") }, value => Assert.True(IsEmpty(value)));
        Assert.All(new object[] { L(1, 2, 3), "hello", 0 }, value => Assert.False(IsEmpty(value)));
    }

    [Fact]
    public async Task Customising_changes_AreEqual_and_IsEmpty_alone_until_it_is_restored()
    {
        using (Customize((a, b) => DeepEquals(a, b, unordered: true), value => value is int number ? number == 0 : DefaultIsEmpty(value)))
        {
            Assert.True(AreEqual(L(1, 2, 3), new[] { 3.0, 2, 1 }) && IsEmpty(0) && !IsEmpty(1) && IsEmpty(L()) && IsEmpty(null));
            Assert.False(DeepEquals(L(1, 2), L(2, 1)));
        }

        Assert.False(AreEqual(L(1, 2, 3), L(3, 2, 1)));
        Assert.True(await Task.Run(() =>
        {
            CustomizeLocally((a, b) => StringComparer.OrdinalIgnoreCase.Equals(a, b));
            return AreEqual("Hello", "hello") && !AreEqual("Hello", "world");
        }));
        Assert.False(AreEqual("Hello", "hello"));
    }

    private sealed record Caseless(string Text)
    {
        public bool Equals(Caseless other) => StringComparer.OrdinalIgnoreCase.Equals(Text, other?.Text);

        public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);
    }

    private sealed class Page(int number) : List<int>
    {
        public int Number { get; } = number;
    }
}

file sealed class LocalPage(int number) : List<int>
{
    public int Number { get; } = number;
}
