using System.Collections.Immutable;
using System.Text.Json;

namespace Inheriteds.Equality.Tests;

public class BudgetTests
{
    [Fact]
    public void The_recursion_and_the_loop_give_one_hash()
    {
        object[] sample =
        [
            null, 1.5m, "a", (1, L(2)), new Box(Set(1, L(2))), new GeneratedBox(1), new Listed(1), Map((L(1), 2)), new int[1, 2],
            default(ImmutableArray<int>), JsonElement.Parse("""{"a":[1]}"""), Of("a", EqualoneComparer.By((string text) => text.Length)),
        ];
        var wide = new bool[20_000];
        var shared = Enumerable.Repeat(new bool[4_000], 1_250).ToArray();

        // The wide array earns the steps that the shared one takes, but only where it comes first.
        Assert.Equal(DeepHashCode(Set(wide, shared, sample)), DeepHashCode(Set(shared, wide, sample)));
    }

    [Fact]
    public void The_same_reference_is_not_opened_at_any_level()
    {
        var unreadable = Enumerable.Range(0, 1).Select(zero => 1 / zero);
        Assert.True(DeepEquals(unreadable, unreadable));
        Assert.True(DeepEquals(new Listed(unreadable), new Listed(unreadable)));
        Assert.True(DeepEquals(Buried(Set(unreadable, L(1))), Buried(Set(L(1), unreadable))));
        Assert.Empty(Diff(Map((1, unreadable)), Map((1, unreadable))));
    }
}
