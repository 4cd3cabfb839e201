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

    [Fact]
    public Task A_set_of_200000_lists_finishes_in_any_order()
    {
        return Finishes(leaf => Enumerable.Range(10, 200_000).Append(leaf).Shuffle().Select(i => new List<int> { i }).ToHashSet(), strict: false);
    }

    [Fact]
    public void An_endless_sequence_gets_a_clear_error() =>
        Assert.Contains("10,000,000", Assert.Throws<InvalidOperationException>(() => DeepEquals(Enumerable.InfiniteSequence(0L, 1L), Enumerable.InfiniteSequence(0L, 1L))).Message);

    // The timeout only turns a hang into a failure.
    private static Task Finishes(Func<int, object> make, bool strict = true) => Task.Run(() =>
    {
        var (a, copy, other) = (make(1), make(1), make(2));
        Assert.True(DeepEquals(a, copy));
        Assert.Equal(DeepHashCode(a), DeepHashCode(copy));
        Assert.False(strict ? Strictly(a, other) : DeepEquals(a, other));
    }).WaitAsync(TimeSpan.FromMinutes(5));
}
