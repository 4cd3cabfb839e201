namespace Inheriteds.Equality.Tests;

public class CycleTests
{
    private enum Form
    {
        List,
        Set,
        Map,
    }

    [Fact]
    public void Cycles_are_equal_when_they_unroll_alike()
    {
        EqualUnder("DUTX", Ring(1, 2), Ring(1, 2, 1, 2, 1, 2));
        EqualUnder("DUTX", Ring(1), L(1, Ring(1)));
        EqualUnder("", Ring(1, 2), Ring(2, 1));
        EqualUnder("", Ring(1, 1), Ring([.. Enumerable.Repeat(1, 200), 2]));
        Assert.Distinct(new[] { Ring(1), Ring(1, 2), Ring(1, 1, 2) }.Select(ring => DeepHashCode(ring)));
    }

    [Fact]
    public void Tangles_of_lists_sets_and_maps_compare_as_their_unrolled_texts_do()
    {
        var random = new Random(1);
        for (var round = 0; round < 40; round++)
        {
            var plans = Enumerable.Range(0, 5).Select(_ => Plan.Random(random, 5)).ToArray();

            // The copy has two of each container and links them at random, so it unrolls alike but is laid out differently.
            var original = Build(plans, copies: 1, random);
            var copy = Build(plans, copies: 2, random);
            var classes = ClassesOf(plans);
            foreach (var (i, j) in from i in Enumerable.Range(0, 5) from j in Enumerable.Range(0, 5) select (i, j))
            {
                var (a, b, equal) = (original[i], copy[j], classes[i] == classes[j]);
                Assert.Equal(equal, DeepEquals(a, b));
                Assert.Equal(equal, Diff(a, b, 1).Count == 0);
                Assert.True(!equal || DeepHashCode(a) == DeepHashCode(b));
            }
        }
    }

    // Items and keys are wrapped in new lists, so that no set or map merges two of them.
    private static object[] Build(Plan[] plans, int copies, Random random)
    {
        var built = Enumerable.Repeat(plans, copies).SelectMany(all => all)
            .Select(plan => plan.Form switch { Form.List => L(), Form.Set => Set(), _ => (object)Map() }).ToArray();
        foreach (var (i, container) in built.Index())
        {
            var links = plans[i % plans.Length].Links;
            foreach (var (key, value) in container is List<object> ? links : links.OrderBy(_ => random.Next()).ToArray())
            {
                (container as ICollection<object>)?.Add(L(Pick(key)));
                (container as Dictionary<object, object>)?.Add(L(Pick(key)), Pick(value));
            }
        }

        return built;

        object Pick(int target) => built[target + (plans.Length * random.Next(copies))];
    }

    // The slow, plain way: describe each container by the classes of its neighbours, as many times as there are containers.
    private static int[] ClassesOf(Plan[] plans)
    {
        var classes = new int[plans.Length];
        foreach (var _ in plans)
        {
            var texts = Array.ConvertAll(plans, plan =>
            {
                var links = plan.Links.Select(link => plan.Form == Form.Map ? $"{classes[link.Key]}:{classes[link.Value]}" : $"{classes[link.Key]}");
                return $"{plan.Form} {string.Join(',', plan.Form == Form.List ? links : links.Order())}";
            });
            classes = Array.ConvertAll(texts, text => Array.IndexOf(texts, text));
        }

        return classes;
    }

    private sealed record Plan(Form Form, (int Key, int Value)[] Links)
    {
        public static Plan Random(Random random, int targets) =>
            new((Form)random.Next(3), [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => (random.Next(targets), random.Next(targets)))]);
    }
}
