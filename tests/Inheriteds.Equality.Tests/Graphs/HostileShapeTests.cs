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
        ["set"] = inner => Set(L(inner)),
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
    [InlineData("list", 1_000_000)]
    [InlineData("record", 100_000)]
    [InlineData("generated", 100_000)]
    [InlineData("object", 100_000)]
    [InlineData("map", 100_000)]
    [InlineData("set", 50_000)]
    public Task Deep_nesting_finishes(string kind, int depth) => Finishes(leaf => Nest(leaf, depth, Holders[kind]));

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

    private static object Nest(object leaf, int depth, Func<object, object> hold) => Enumerable.Range(0, depth).Aggregate(leaf, (inner, _) => hold(inner));

    // The timeout only turns a hang into a failure.
    private static Task Finishes(Func<int, object> make, bool strict = true) => Task.Run(() =>
    {
        var (a, copy, other) = (make(1), make(1), make(2));
        Assert.True(DeepEquals(a, copy));
        Assert.Equal(DeepHashCode(a), DeepHashCode(copy));
        Assert.False(strict ? Strictly(a, other) : DeepEquals(a, other));
    }).WaitAsync(TimeSpan.FromMinutes(3));
}
