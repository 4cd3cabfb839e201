namespace Inheriteds.Reactive.Tests;

public class ViewScopeTests : StoreTest
{
    [Fact]
    public void A_late_write_reaches_the_provider_that_lives()
    {
        var user = App.Provide(Bob);
        var row = App.CreateViewScope().CreateChild();
        row.Parent.Dispose();
        Assert.True(row.Update<User>(Older));
        row.Batch(() => row.Update<User>(Older));
        Assert.Equal((23, 23), (user.Value.Age, row.Get<User>().Age));
        Assert.True(row.Of<User>().Record().IsCompleted && row.MaybeOf<User>().Record().IsCompleted);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_late_write_never_lands_on_a_farther_provider_or_a_successor(int ending)
    {
        var farther = App.Provide(1);
        var page = App.CreateChild();
        var (nearer, row) = (page.Provide(2), page.CreateViewScope());
        IDisposable[][] orders = [[page], [row, page], [row, nearer]];
        Array.ForEach(orders[ending], each => each.Dispose());
        var successor = page.IsDisposed ? farther : page.Provide(1);
        Assert.Equal((false, 2), (row.Update<int>(x => x + 10), row.Get<int>()));
        Assert.Equal((1, 1), (farther.Value, successor.Value));
    }

    [Fact]
    public void A_hub_entry_that_has_left_still_hides_the_older_one()
    {
        var older = App.CreateChild().Provide(1, new() { HubEntry = true });
        var newer = App.CreateChild().Provide(2, new() { HubEntry = true });
        var dialog = App.CreateViewScope();
        dialog.Dispose();
        newer.Dispose();
        Assert.Equal((false, 2, 1), (dialog.Update<int>(_ => 9), dialog.Get<int>(), older.Value));
    }

    [Fact]
    public void A_bridged_provider_is_reached_after_the_whole_root_has_ended()
    {
        var user = new InheritedScope();
        var shared = App.Provide(1);
        user.Bridge(shared);
        var view = user.CreateViewScope();
        user.Dispose();
        Assert.True(view.Update<int>(x => x + 1));
        Assert.Equal((2, 2), (shared.Value, view.Get<int>()));
    }

    [Fact]
    public void What_is_added_late_has_its_first_value_and_ends_at_once()
    {
        var count = App.Provide(1);
        var view = App.CreateViewScope();
        var own = view.Provide("a");
        view.Dispose();
        var (late, doubled, calls) = (view.Provide(Bob), view.Compute(c => c.Of<int>() * 2), 0);
        view.Listen(c => c.Of<int>(), _ => calls++);
        view.ProvideAsync(_ => Task.FromResult(++calls));
        count.Set(5);
        Assert.Equal((false, false, 2, 0), (own.Set("b"), late.Update(Older), doubled.Value, calls));
        Assert.Equal("a", view.CreateViewScope().Get<string>());
    }

    [Fact]
    public void A_late_write_does_not_pass_over_a_root_that_is_bridged_whole()
    {
        using var shared = new InheritedScope();
        var (near, far, page) = (shared.Provide(0), App.Provide(100), App.CreateChild());
        page.BridgeAll(shared);
        var view = page.CreateViewScope();
        view.Dispose();
        view.Update<int>(x => x + 1);
        Assert.Equal((1, 100), (near.Value, far.Value));
    }
}
