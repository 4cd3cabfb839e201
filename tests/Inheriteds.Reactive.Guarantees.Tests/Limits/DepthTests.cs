namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Depth costs no stack.</summary>
public class DepthTests : GuaranteeTest
{
    [Fact]
    public void A_chain_of_200_000_expressions_is_built_updated_and_disposed()
    {
        var (head, page) = (Number(0), App.CreateChild());
        var tail = Enumerable.Range(0, 200_000).Aggregate<int, InheritedObjectProvider<int>>(head, (previous, _) => page.Compute(c => c.Of(previous) + 1));
        head.Set(1);
        Assert.Equal(200_001, tail.Value);
        Assert.Equal(200_001, App.Batch(() => head.Set(2) ? tail.Value : 0));
        page.Dispose();
        head.Set(3);
        Assert.Equal(200_002, tail.Value);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void A_chain_of_any_kind_is_built_updated_and_disposed_on_a_small_stack(Kind kind) => OnASmallStack(() =>
    {
        const int Length = 2_000;
        var (head, page) = (Number(0), App.CreateChild());
        var tail = page.Follow(kind, head);
        for (var i = 0; i < Length; i++)
        {
            tail = page.Follow(kind, tail.AsInput, x => x + 1);
        }

        var seen = tail.Record();
        head.Set(1);
        Finish(App.WhenDelivered());
        page.Dispose();
        Assert.Equal([Length, Length + 1], seen.Values);
        Assert.True(seen.IsCompleted);
    });

    [Theory, MemberData(nameof(Kinds))]
    public void A_dependent_20_000_scopes_down_follows_the_root_and_ends_with_it(Kind kind) => OnASmallStack(() =>
    {
        var count = App.Provide(0);
        var deepest = Enumerable.Range(0, 20_000).Aggregate(App, (scope, _) => scope.CreateChild());
        var seen = deepest.Follow(kind, Input.LookedUp(deepest), At(1, Fail)).Record();
        count.Set(1);
        Assert.Same(deepest, TakeError().Scope);
        count.Set(2);
        App.Dispose();
        Assert.Equal([0, 2], seen.Values);
        Assert.True(seen.IsCompleted);
    });

    [Fact]
    public void A_write_passes_through_5_000_roots_that_each_write_to_the_next() => OnASmallStack(() =>
    {
        var counts = Enumerable.Range(0, 5_000).Select(_ => new InheritedScope().Provide(0)).ToArray();
        foreach (var (count, next) in counts.Zip(counts.Skip(1)))
        {
            count.Subscribe(x => next.Set(x));
        }

        var arrived = new TaskCompletionSource();
        When(counts[^1], 1, arrived.SetResult);
        counts[0].Set(1);
        Finish(arrived.Task);
    });

    private static void OnASmallStack(Action test)
    {
        var task = new Task(test);
        new Thread(task.RunSynchronously, maxStackSize: 256 * 1024) { IsBackground = true }.Start();
        Finish(task);
    }
}
