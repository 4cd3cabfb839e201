using System.Collections.Immutable;
using System.Text.Json;

namespace Inheriteds.Equality.Tests;

public class CustomizationTests
{
    [Fact]
    public void Null_and_empty_strings_and_collections_are_empty()
    {
        object[] empty = [null, "", L(), Map(), Deep(Deep("")), default(ImmutableArray<int>), Memory<int>.Empty, JsonElement.Parse("{}"), JsonElement.Parse("null")];
        object[] full = [L(1, 2, 3), "hello", 0, new Box(null), new Listed(), Enumerable.InfiniteSequence(0, 0), Array.Empty<int>().AsQueryable()];
        Assert.All(empty, value => Assert.True(IsEmpty(value)));
        Assert.All(full, value => Assert.False(IsEmpty(value)));
    }

    [Fact]
    public void Customising_changes_AreEqual_and_IsEmpty_alone_until_it_is_restored()
    {
        var hash = DeepHashCode(L(1, 2));
        using (Customize((a, b) => DeepEquals(a, b, unordered: true), value => value is int number ? number == 0 : DefaultIsEmpty(value)))
        {
            Assert.True(AreEqual(L(1, 2, 3), new[] { 3.0, 2, 1 }));
            Assert.Equal([true, true, false, true, true], new object[] { 0, Deep(0), 1, L(), null }.Select(IsEmpty));
            EqualUnder("U", L(1, 2), L(2, 1));
            Assert.Equal(hash, DeepHashCode(L(1, 2)));
        }

        Assert.False(AreEqual(L(1, 2, 3), L(3, 2, 1)));
        Assert.True(AreEqual(L(L(1, 2), L(3)), L(L(1, 2), L(3))));
    }

    [Fact]
    public async Task A_local_customisation_wins_and_stays_in_its_async_flow()
    {
        using var global = Customize((_, _) => false);
        Assert.True(await Task.Run(() =>
        {
            CustomizeLocally((a, b) => StringComparer.OrdinalIgnoreCase.Equals(a, b));
            return AreEqual("Hello", "hello") && !AreEqual("Hello", "world");
        }));
        Assert.False(AreEqual("Hello", "hello"));
    }

    [Fact]
    public void Customisations_may_end_in_any_order()
    {
        var first = CustomizeLocally((_, _) => true);
        var second = CustomizeLocally(isEmpty: _ => true);
        Assert.Equal((true, true), (AreEqual(1, 2), IsEmpty(1)));
        first.Dispose();
        Assert.Equal((false, true), (AreEqual(1, 2), IsEmpty(1)));
        second.Dispose();
        Assert.Equal((false, false), (AreEqual(1, 2), IsEmpty(1)));
    }
}
