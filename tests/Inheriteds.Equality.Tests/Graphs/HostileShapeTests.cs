using System.Collections.Immutable;

namespace Inheriteds.Equality.Tests;

public class HostileShapeTests
{
    private static readonly Dictionary<string, Func<object, object>> Holders = new()
    {
        ["list"] = inner => L(inner),
        ["record"] = inner => new Box(inner),
        ["generated"] = inner => new GeneratedBox(inner),
        ["object"] = inner => new Listed(inner),
        ["map"] = inner => Map((1, inner)),
        ["set"] = inner => new HashSet<object>(ReferenceEqualityComparer.Instance) { inner },
    };

    public static TheoryData<string> Kinds => [.. Holders.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task A_cycle_finishes(string kind) => Finishes(leaf =>
    {
        var ring = L(leaf);
        ring.Add(Holders[kind](ring));
        return ring;
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task Nesting_deeper_than_any_stack_finishes(string kind) => Finishes(leaf => Nest(leaf, 20_000, Holders[kind]));

    // The walk hands all that lies inside a set to the graph, so the sets take the inner half.
    [Fact]
    public Task A_million_levels_of_every_kind_in_turn_finish() => Finishes(leaf =>
    {
        var kinds = Holders.Values.ToArray();
        var outer = kinds.Where(hold => hold != Holders["set"]).ToArray();
        return Enumerable.Range(0, 1_000_000).Aggregate((object)leaf, (inner, level) => (level < 500_000 ? kinds[level % kinds.Length] : outer[level % outer.Length])(inner));
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public Task One_child_shared_two_to_the_sixty_ways_finishes(string kind) => Finishes(leaf => Nest(leaf, 60, inner => Holders[kind](L(inner, inner))));

    // These are shallow enough for the recursion, which only its count of steps can stop.
    [Fact]
    public Task Sharing_finishes_at_an_ordinary_depth() => Task.WhenAll(
        Finishes(leaf => Nest(leaf, 10, inner => Enumerable.Repeat(inner, 64).ToList())),
        Finishes(leaf => Nest(leaf, 60, inner => (inner, inner))));

    [Fact]
    public Task Sharing_finishes_through_structs_that_view_one_array() => Task.WhenAll(
        Finishes(leaf => Enumerable.Range(0, 60).Aggregate(new Fork(leaf, []), (inner, _) => new(0, [inner, inner]))),
        Finishes(leaf => Enumerable.Range(0, 60).Aggregate(new Window(leaf, default), (inner, _) => new(0, new[] { inner, inner }))));

    [Fact]
    public Task A_set_of_200000_lists_finishes_in_any_order()
    {
        return Finishes(leaf => Enumerable.Range(10, 200_000).Append(leaf).Shuffle().Select(i => new List<int> { i }).ToHashSet(), strict: false);
    }

    [Fact]
    public Task Nested_maps_whose_keys_share_one_large_value_finish() => Finishes(leaf =>
    {
        var large = Nest(0, 10_000, inner => L(inner));
        return Nest(leaf, 10_000, inner => Map((large, inner)));
    });

    [Fact]
    public Task Rings_that_fall_into_step_only_after_400_million_pairs_finish() => InTime(() =>
    {
        var (a, b) = (Ring(new int[20_000]), Ring(new int[20_001]));
        Assert.True(DeepEquals(a, b));
        Assert.Empty(Diff(a, b));
    });

    [Fact]
    public void An_endless_sequence_gets_a_clear_error()
    {
        Assert.Contains("10,000,000", Assert.Throws<InvalidOperationException>(() => DeepEquals(Endless(), Endless())).Message);
        Assert.Contains("10,000,000", Assert.Throws<InvalidOperationException>(() => DeepHashCode(Endless())).Message);

        static IEnumerable<byte> Endless() => Enumerable.InfiniteSequence<byte>(0, 0);
    }

    [Fact]
    public void A_collection_that_knows_its_size_may_be_longer_than_that()
    {
        var items = new byte[10_000_001];
        Assert.True(DeepEquals(items, items.AsReadOnly()));
    }

    private static Task Finishes(Func<int, object> make, bool strict = true) => InTime(() =>
    {
        var (a, copy, other) = (make(1), make(1), make(2));
        Assert.True(DeepEquals(a, copy));
        Assert.Equal(DeepHashCode(a), DeepHashCode(copy));
        Assert.False(strict ? Strictly(a, other) : DeepEquals(a, other));
    });

    // The timeout only turns a hang into a failure.
    private static Task InTime(Action test) => Task.Run(test).WaitAsync(TimeSpan.FromMinutes(5));

    private readonly record struct Fork(int Leaf, ImmutableArray<Fork> Children);

    private readonly record struct Window(int Leaf, ReadOnlyMemory<Window> Children);
}
