namespace Inheriteds.Reactive.Guarantees.Tests;

public class FaultTests : StoreTest
{
    private static readonly EqualityComparer<int> FailsOnOne = EqualityComparer<int>.Create((a, b) => a == 1 || b == 1 ? Boom<bool>() : a == b);

    [Fact]
    public void A_throwing_comparer_refuses_the_write()
    {
        var count = App.Provide(0, new() { Comparer = FailsOnOne });
        var seen = count.Record();
        Assert.Throws<FormatException>(() => count.Set(1));
        count.Update(x => x + 2);
        Assert.Equal([0, 2], seen.Values);
    }

    [Fact]
    public void A_dependents_throwing_comparer_is_reported_and_the_write_stands()
    {
        var count = Number(0);
        var seen = App.Compute(c => c.Of(count), FailsOnOne).Record();
        count.Set(1);
        Assert.IsType<FormatException>(TakeError().Exception);
        count.Update(x => x + 1);
        Assert.Equal([0, 2], seen.Values);
    }

    [Fact]
    public void A_throwing_OnUpdate_and_error_handler_stop_nobody()
    {
        var count = App.Provide(0, new() { OnUpdate = _ => Boom<int>() });
        App.Errors.Subscribe(_ => Boom<int>());
        var (seen, later) = (count.Record(), App.Errors.Record());
        count.Set(1);
        count.Set(2);
        Assert.Equal([0, 1, 2], seen.Values);
        Assert.Equal((2, 2), (Errors.TakeNew().Count, later.Values.Count));
    }
}
