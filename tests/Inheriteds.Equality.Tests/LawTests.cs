using CsCheck;

namespace Inheriteds.Equality.Tests;

public class LawTests
{
    private const string Seed = "0000000000a1";

    private static readonly IEqualityComparer<object>[] Comparers =
    [
        EqualoneComparer.Strict<object>(), EqualoneComparer.Deep<object>(), EqualoneComparer.Deep<object>(unordered: true),
        EqualoneComparer.Deep<object>(ignoreType: false), EqualoneComparer.Shallow<object>(),
    ];

    private static readonly Gen<Recipe> Recipes = Gen.Recursive<Recipe>((depth, inner) =>
        Gen.Select(Gen.Int[0, 6], Gen.Int[0, 1], depth < 3 ? inner.Array[0, 2] : Gen.Const(Array.Empty<Recipe>()), (kind, leaf, parts) => new Recipe(kind, leaf, parts)));

    [Fact]
    public void Every_comparer_is_an_equivalence_that_hashes_alike() => Sample(Recipes.Array[8], recipes =>
    {
        var values = Array.ConvertAll(recipes, recipe => recipe.Build());
        foreach (var (comparer, a, b) in from comparer in Comparers from a in values from b in values select (comparer, a, b))
        {
            Assert.True(comparer.Equals(a, a));
            Assert.Equal(comparer.Equals(a, b), comparer.Equals(b, a));
            if (comparer.Equals(a, b))
            {
                Assert.Equal(comparer.GetHashCode(a), comparer.GetHashCode(b));
                Assert.All(values, c => Assert.Equal(comparer.Equals(a, c), comparer.Equals(b, c)));
            }
        }
    });

    [Fact]
    public void A_copy_is_equal_and_one_changed_leaf_is_not() => Sample(Gen.Select(Recipes, Gen.Int[0, 99]), sample =>
    {
        var (recipe, path) = sample;
        Assert.All(Comparers[..4], comparer => Assert.True(comparer.Equals(recipe.Build(), recipe.Build())));
        Assert.All(Comparers, comparer => Assert.False(comparer.Equals(recipe.Build(), recipe.WithOneLeafChanged(path).Build())));
    });

    [Fact]
    public void Diff_Strict_and_generated_code_agree_with_the_runtime_walk() => Sample(Gen.Select(Recipes, Recipes, Gen.Bool), sample =>
    {
        var (a, b) = (sample.Item1.Build(), (sample.Item3 ? sample.Item1 : sample.Item2).Build());
        Assert.Equal(Strictly(a, b), Diff(a, b).Count == 0);
        Assert.Equal(DeepEquals(new Box(a), new Box(b)), new GeneratedBox(a) == new GeneratedBox(b));
        Assert.Equal(Diff(new Box(a), new Box(b)).Select(found => found.Path), Diff(new GeneratedBox(a), new GeneratedBox(b)).Select(found => found.Path));
    });

    // CsCheck's own seed fixes only the first sample, so all of them are drawn from one seeded source.
    private static void Sample<T>(Gen<T> generator, Action<T> assert)
    {
        var random = PCG.Parse(Seed);
        for (var i = 0; i < 500; i++)
        {
            assert(generator.Generate(random, null, out _));
        }
    }

    private sealed record Recipe(int Kind, int Leaf, Recipe[] Parts)
    {
        public object Build() => Parts.Length == 0
            ? (Kind % 4) switch { 0 => Leaf, 1 => (double)Leaf, 2 => (decimal)Leaf, _ => (object)$"{Leaf}" }
            : Hold(Array.ConvertAll(Parts, part => part.Build()));

        public Recipe WithOneLeafChanged(int path) => Parts.Length == 0
            ? this with { Leaf = 99 }
            : this with { Parts = [.. Parts.Select((part, i) => i == path % Parts.Length ? part.WithOneLeafChanged(path / 2) : part)] };

        private object Hold(object[] items) => Kind switch
        {
            0 => items,
            1 => L(items),
            2 => Set(items),
            3 => items.Index().ToDictionary(),
            4 => new Box(items),
            5 => new GeneratedBox(items),
            _ => (items[0], items[^1]),
        };
    }
}
