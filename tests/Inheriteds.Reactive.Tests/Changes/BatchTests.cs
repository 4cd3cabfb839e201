namespace Inheriteds.Reactive.Tests;

public class BatchTests : StoreTest
{
    [Fact]
    public void A_batch_is_one_change_that_reads_its_own_writes()
    {
        var (a, b) = (Number(1), Number(2));
        var sum = Number(0, ProviderDependency.On(a, b, (int _, int x, int y) => x + y));
        var seen = sum.Record();
        Assert.Equal((10, 3), App.Batch(() =>
        {
            a.Set(10);
            App.Batch(() => b.Set(20));
            return (a.Value, sum.Value);
        }));
        Assert.Equal([3, 30], seen.Values);
    }

    [Fact]
    public void A_batch_that_throws_or_ends_where_it_began_tells_nobody()
    {
        var user = App.Provide(Bob);
        var seen = user.Changes.Record();
        Assert.Throws<FormatException>(() => App.Batch(() => user.Update(Older) && Boom<bool>()));
        App.Batch(() => user.Update(Older) && user.Set(Bob with { }));
        Assert.Empty(seen.Values);
        Assert.Same(Bob, user.Value);
    }

    [Fact]
    public void A_failed_inner_batch_undoes_only_itself()
    {
        var (a, b) = (Number(0), Number(0));
        App.Batch(() =>
        {
            a.Set(1);
            Assert.Throws<FormatException>(() => App.Batch(() => a.Set(2) && App.Batch(() => b.Set(2)) && Boom<bool>()));
        });
        Assert.Equal((1, 0), (a.Value, b.Value));
    }

    [Fact]
    public void What_a_change_does_not_allow_is_refused()
    {
        var (a, b) = (Number(0), Number(0));
        using var other = new InheritedScope();
        var foreign = other.Provide(0);
        Refused("must be pure", () => a.Update(_ => b.Set(1) ? 1 : 2));
        Refused("Cannot subscribe", () => App.Batch(() => a.ValueOf(x => x).Record()));
        Refused("Cannot add a provider", () => App.Batch(() => App.Provide(Bob)));
        Refused("another root", () => App.Batch(() => foreign.Set(1)));
        Refused("synchronous", () => App.Batch<object>(() => Task.FromResult(a.Set(1))));
        Assert.Equal((0, 0, 0), (a.Value, b.Value, foreign.Value));
    }

    [Fact]
    public void A_provider_is_no_awaitable_result()
    {
        var number = App.Provide(1);
        Assert.Same(number, App.Batch(() => App.ProviderOf<int>()));
    }

    [Fact]
    public void Reset_covers_the_scope_and_below_and_uses_todays_inputs()
    {
        var price = App.Provide(10);
        var page = App.CreateChild();
        var order = page.CreateChild().Provide((Count: 1, Price: 0), With(ProviderDependency.On(((int Count, int Price) o, int p) => (o.Count, p))));
        order.Update(o => (5, o.Price));
        price.Set(20);
        var seen = order.Record();
        page.Reset();
        page.Reset();
        Assert.Equal([(5, 20), (1, 20)], seen.Values);
    }
}
