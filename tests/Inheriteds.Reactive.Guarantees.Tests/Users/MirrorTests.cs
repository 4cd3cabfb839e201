namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>What a root sees of the one that it bridges.</summary>
public class MirrorTests : GuaranteeTest
{
    [Fact]
    public void A_root_reads_its_own_write_while_the_other_roots_delivery_is_stuck()
    {
        using var user = new InheritedScope();
        var stock = App.Provide(0);
        App.Derive(c => (long)c.Of(stock) * 2);
        user.BridgeAll(App);
        var sum = user.Compute(c => c.Of<int>() + c.Of<long>());
        var seen = sum.Record();
        using (new StuckSubscriber(App))
        {
            stock.Set(1);
            user.Update<int>(x => x + 1);
            Assert.Equal((2, 6), (user.Get<int>(), sum.Value));
            stock.Set(3);
            Assert.False(user.Update<int>(x => x));
            Assert.Equal(9, sum.Value);
            stock.Set(4);
            user.CatchUp();
            Assert.Equal(12, sum.Value);
        }

        Finish(user.WhenDelivered());
        Assert.Equal([0, 3, 6, 9, 12], seen.Values);
    }

    [Fact]
    public void Contending_users_each_read_their_own_writes_and_never_go_back()
    {
        App.Provide(0);
        Finish([.. Enumerable.Range(0, 4).Select(_ => Start(() =>
        {
            using var user = new InheritedScope();
            user.BridgeAll(App);
            var copy = user.Compute(c => c.Of<int>());
            var seen = copy.Record();
            for (var i = 0; i < 500; i++)
            {
                var written = 0;
                user.Update<int>(x => written = x + 1);
                Assert.True(user.Get<int>() >= written && copy.Value >= written);
            }

            Finish(user.WhenDelivered());
            var values = seen.Values;
            Assert.Equal(values.Order().Distinct(), values);
        }))]);
        Assert.Equal(2_000, App.Get<int>());
    }

    [Fact]
    public void A_batch_arrives_as_one_change()
    {
        using var user = new InheritedScope();
        var (count, name) = (App.Provide(0), App.Provide("0"));
        user.Bridge(count);
        user.Bridge(name);
        var seen = user.Observe(c => $"{c.Of<int>()} {c.Of<string>()}").Record();
        App.Batch(() => count.Set(1) && name.Set("1"));
        Finish(user.WhenDelivered());
        Assert.Equal(["0 0", "1 1"], seen.Values);
    }

    [Fact]
    public void A_root_follows_a_provider_only_once_it_needs_to()
    {
        using var user = new InheritedScope();
        var (count, waiting) = (App.Provide(0), user.MaybeOf<User>().Record());
        user.BridgeAll(App);
        user.Update<int>(_ => 1);
        Assert.Equal((1, 0, 1), (user.Get<int>(), App.Inspect().Providers[0].SubscriberCount, Assert.Single(user.Inspect().Providers).Value));
        Refused("already provides", () => user.Provide(5));
        var seen = user.Of<int>().Record();
        count.Set(2);
        count.Dispose();
        App.Provide(Bob);
        user.BridgeAll(App);
        Finish(user.WhenDelivered());
        Assert.Equal([1, 2], seen.Values);
        Assert.Equal([null, Bob], waiting.Values);
        Assert.False(user.TryGet(out int _));
    }

    [Fact]
    public void A_view_of_a_user_who_has_left_still_reaches_the_apps_provider()
    {
        var (user, count) = (new InheritedScope(), App.Provide(0));
        user.BridgeAll(App);
        var view = user.CreateViewScope();
        user.Dispose();
        Assert.True(view.Update<int>(_ => 1));
        count.Dispose();
        Assert.Equal((false, 1, 1), (view.Update<int>(_ => 2), view.Get<int>(), view.Compute(c => c.Of<int>()).Value));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_failure_and_its_end_cross_with_the_write_that_causes_them(bool byHandle)
    {
        using var user = new InheritedScope();
        var guests = App.Provide(4);
        var share = App.Derive(c => 12L / c.Of(guests));
        user.BridgeAll(App);
        string Line(DependencyContext c) => byHandle ? $"{c.Of(guests)} {c.Of(share)}" : $"{c.Of<int>()} {c.Of<long>()}";
        var line = user.Compute(Line);
        Recorder<string> late;
        using (new StuckSubscriber(App))
        {
            user.Update<int>(_ => 0);
            using var other = new InheritedScope();
            other.BridgeAll(App);
            Assert.Empty(other.Observe(Line).Record().Values);
            late = user.Observe(Line).Record();
            Assert.Equal("4 3", line.Value);
            user.Update<int>(_ => 6);
            Assert.Equal("6 2", line.Value);
        }

        Finish(user.WhenDelivered());
        Assert.Equal((typeof(DivideByZeroException), "6 2"), (TakeError().Exception.GetType(), Assert.Single(late.Values)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_provider_that_is_first_read_while_a_batch_is_on_its_way_shows_no_half_of_it(bool plainly)
    {
        using var user = new InheritedScope();
        var (count, name, isOpen) = (App.Provide(0), App.Provide("0"), user.Provide(false));
        user.BridgeAll(App);
        var seen = user.Observe(c => c.Of<int>() + (c.Of(isOpen) ? c.Of<string>() : "")).Record();
        using (new StuckSubscriber(App))
        {
            App.Batch(() => count.Set(1) && name.Set("1"));
            Assert.Equal(("1", 1), plainly || !isOpen.Set(true) ? (user.Get<string>(), user.Get<int>()) : ("1", user.Get<int>()));
        }

        Finish(user.WhenDelivered());
        Assert.Equal(["0", plainly ? "1" : "11"], seen.Values);
    }
}
