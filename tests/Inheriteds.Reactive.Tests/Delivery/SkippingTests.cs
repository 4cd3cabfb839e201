namespace Inheriteds.Reactive.Tests;

/// <summary>What subscribers get while they are past the backlog's limit, and on their way back.</summary>
public class SkippingTests : ContentionTest
{
    private const int Limit = 4;

    [Fact]
    public void Subscribers_go_on_skipping_until_they_have_caught_up_and_then_miss_nothing()
    {
        using var root = Root();
        var count = root.Provide(0);
        var seen = count.Record();
        InheritedProvider<bool> Writer(string key) => root.Provide(false, new() { Key = key, OnUpdate = _ => Raise(count, 1) });
        var (first, second) = (Writer("first"), Writer("second"));
        WhileDelivering(root, () =>
        {
            Raise(count, 10);
            first.Set(true);
            second.Set(true);
        });
        Assert.Equal([0, 10, 12], seen.TakeNew());

        WhileDelivering(root, () => Raise(count, 2));
        Assert.Equal([13, 14], seen.TakeNew());
    }

    [Fact]
    public void A_completion_is_never_skipped_and_follows_the_last_value()
    {
        using var root = Root();
        var count = root.Provide(0);
        var seen = count.Record();
        WhileDelivering(root, () =>
        {
            Raise(count, 10);
            count.Dispose();
        });
        Assert.Equal([0, 10], seen.Values);
        Assert.True(seen.IsCompleted);
    }

    [Fact]
    public void WhenDelivered_waits_for_the_value_that_replaced_the_one_it_was_asked_after()
    {
        using var root = Root();
        var count = root.Provide(0);
        Task delivered = null;
        List<(int Value, bool WasDone)> seen = [];
        count.Changes.Subscribe(change => seen.Add((change.Current, delivered.IsCompleted)));
        OnAnotherThread(() => WhileDelivering(root, () =>
        {
            Raise(count, 1);
            delivered = root.WhenDelivered();
            Raise(count, 9);
        }));
        Assert.Equal([(10, false)], seen);
        Finish(delivered);
    }

    private static InheritedScope Root() => new(new() { BacklogLimit = Limit });

    private static void Raise(InheritedProvider<int> count, int times) => Repeat(times, () => count.Update(x => x + 1));
}
