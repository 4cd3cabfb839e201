namespace Inheriteds.Equality.Tests;

public class WrapperTests
{
    [Fact]
    public void Wrapped_collections_are_keys_and_hash_by_contents()
    {
        Func<object>[] makers = [() => Map(("k", "v")), () => Set(1, 2, 3), () => L(1, L(2, 3)), () => (L(1, 2, 3), Map(("x", 1)))];
        var keys = makers.Select(make => Deep(make())).ToHashSet();
        Assert.All(makers, make => Assert.True(keys.Contains(Deep(make())) && Deep(make()).Matches(make())));
        Assert.DoesNotContain(Deep<object>(L(L(2, 3), 1)), keys);
        Assert.NotEqual(Deep(L(1, 2, 3)).GetHashCode(), Deep(L(4, 5, 6)).GetHashCode());
        Alike((Shallow(L(1)), 2), (Shallow(L(1)), 2));
    }

    [Fact]
    public void Wrappers_of_different_kinds_are_unequal_both_ways_and_Matches_asks_one_side()
    {
        var (deep, shallow, unordered) = (Deep(L(1, L(2, 3))), Shallow(L(1, L(2, 3))), Deep(L(L(2, 3), 1), unordered: true));
        Unlike(deep, shallow);
        Unlike(deep, unordered);
        Unlike(deep, deep.Value);
        Unlike(Deep(L(1)), Deep(L(1), ignoreType: false));
        Assert.Equal((true, false, false, true), (deep.Matches(shallow), shallow.Matches(deep), deep.Matches(unordered), unordered.Matches(deep)));
        Alike(Deep(new[] { 1 }), Deep(L(1.0)));
    }

    [Fact]
    public void A_wrapper_of_a_wrapper_matches_by_the_inner_comparer()
    {
        var outer = Shallow(Deep(Caseless("a")));
        Assert.All<object>(["A", Caseless("A"), Deep("A"), Shallow(Deep(Caseless("A")))], other => Assert.True(outer.Matches(other)));
        Assert.All<object>(["b", Caseless("b"), null], other => Assert.False(outer.Matches(other)));
        Assert.False(Deep("a").Matches(Deep(Caseless("A"))));

        static Equalone<string> Caseless(string text) => Of(text, StringComparer.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_custom_comparer_of_wrappers_is_given_wrappers()
    {
        var byPayload = EqualoneComparer.By((PayloadEqualone<int, string> wrapper) => wrapper.Data);
        var outer = Of(WithPayload(1, "a"), byPayload);
        Assert.True(outer.Matches(WithPayload(2, "a")));
        Assert.True(outer.Matches(Of(WithPayload(2, "a"), byPayload)));
        Assert.False(outer.Matches(WithPayload(1, "b")));
    }

    [Fact]
    public void A_wrapper_keeps_its_own_comparer_inside_any_other()
    {
        EqualUnder("SDUTX", Deep(L(1, 2), unordered: true), Deep(L(2, 1), unordered: true));
        EqualUnder("SDU", Deep(new[] { 1 }), Deep(L(1)));
        EqualUnder("", Shallow(L(L(1))), Shallow(L(L(1))));
        EqualUnder("", Deep(1), Shallow(1));
    }

    [Fact]
    public void A_wrapped_null_matches_null()
    {
        Alike(Deep<object>(null), Deep<object>(null));
        Assert.True(Shallow<object>(null).Matches(null) && Deep<object>(null).IsEmpty);
    }

    [Fact]
    public void Custom_comparers_that_are_built_alike_are_equal()
    {
        Alike(BySum(3, 3), BySum(1, 2, 3));
        Assert.Single(new HashSet<object> { BySum(3, 3), BySum(2, 2, 2) });
        Alike(ById(Map(("id", 42), ("name", "One"))), ById(Map(("id", 42), ("name", "Equ"))));
        Assert.True(Of(new[] { 10, 20, 30, 40 }, EqualoneComparer.By((int[] all) => all[0] + all[^1])).Matches(new[] { 20, 30 }));

        static object BySum(params int[] items) => Of(items, EqualoneComparer.Create<int[]>((a, b) => a.Sum() == b.Sum(), all => all.Sum()));
        static object ById(Dictionary<object, object> map) => Of(map, EqualoneComparer.By((Dictionary<object, object> all) => all["id"]));
    }

    [Fact]
    public void A_subclass_is_a_wrapper_a_comparer_and_a_customisation()
    {
        Alike(new Sum(3, 3), new Sum(1, 2, 3));
        Assert.Single(new HashSet<int[]>([[3, 3], [6]], new Sum()));
        using var restore = CustomizeLocally(new Sum().AreEqual);
        Assert.True(AreEqual(new[] { 1, 2, 3 }, new Sum(3, 3)));
    }

    [Fact]
    public void A_payload_takes_no_part()
    {
        Alike(WithPayload(123, "One"), WithPayload(123, "Equ"));
        Assert.Equal("One", WithPayload(123, "One").Data);
    }

    [Fact]
    public void An_EqualoneObject_compares_its_list_deeply_wrapped_or_not()
    {
        Alike(new Listed(1, 2), new Listed(1, 2));
        Alike(new Listed("One", L(1, 2, 3)), new Listed("One", L(1, 2, 3)));
        Alike(new Listed("One", Shallow(L(1, 2, 3))), new Listed("One", Shallow(L(1, 2, 3))));
        Alike(Complex(Map(("a", Map(("n", 5))), ("b", L(1))), L(1, 2, 3), (1, 5), (2, 8)), Complex(Map(("b", L(1)), ("a", Map(("n", 5)))), L(3, 2, 1), (2, 4), (6, 4)));
        Unlike(new Listed(1, 2), new Listed(2, 1));
        Unlike(new Listed(), new Bare());

        static Listed Complex(object props, object scores, params (int X, int Y)[] points) => new(
            Deep(props), Shallow(scores, unordered: true), Of<IEnumerable<(int, int)>>(points, EqualoneComparer.Sequence(EqualoneComparer.By(((int X, int Y) p) => p.X + p.Y))));
    }

    [Fact]
    public void Equalones_keep_their_order_and_compare_as_the_comparer_says()
    {
        EqualUnder("SDU", new Listed(1), new Listed(1.0));
        EqualUnder("U", new Listed(L(1, 2)), new Listed(L(2, 1)));
        EqualUnder("", new Listed(1, 2), new Listed(2, 1));
        EqualUnder("", new Listed(1, null), new Listed(1, 2));
        EqualUnder("", new Listed(1), new Listed(1, 2));
        HashApart(new Listed(), new Bare(), new Listed(1), new Listed(2));
    }

    [Fact]
    public void Null_Equalones_get_a_clear_error() =>
        Assert.Contains("Listed.Equalones returned null", Assert.Throws<InvalidOperationException>(() => new Listed(null).GetHashCode()).Message);

    private sealed class Bare : EqualoneObject
    {
        protected override IEnumerable<object> Equalones => [];
    }

    private sealed class Sum(params int[] items) : Equalone<int[]>(items)
    {
        public override bool Equals(int[] x, int[] y) => x.Sum() == y.Sum();

        public override int GetHashCode(int[] obj) => obj.Sum();
    }
}
