using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Tests;

public class HubAndBridgeTests : StoreTest
{
    [Fact]
    public void A_hub_entry_is_read_and_written_from_another_branch_but_not_another_root()
    {
        var user = App.CreateChild().Provide(Bob, new() { HubEntry = true });
        App.CreateChild().Update<User>(Older);
        Assert.Equal(22, user.Value.Age);
        using var other = new InheritedScope();
        Assert.Null(other.Find<User>());
    }

    [Fact]
    public void The_newer_entry_wins_and_the_older_returns()
    {
        var changes = App.Hub.Changes.Record();
        var older = App.CreateChild().Provide(1, new() { HubEntry = true });
        var seen = App.Of<int>().Record();
        var page = App.CreateChild();
        var newer = page.Provide(2, new() { HubEntry = true });
        Assert.Equal([older, newer], App.Hub.Entries);
        page.Dispose();
        Assert.Equal([1, 2, 1], seen.Values);
        Assert.Equal([new(HubChangeKind.Added, older), new(HubChangeKind.Added, newer), new HubChange(HubChangeKind.Removed, newer)], changes.Values);
    }

    [Fact]
    public void An_ancestor_comes_before_the_hub()
    {
        App.Provide(1);
        App.CreateChild().Provide(2, new() { HubEntry = true });
        Assert.Equal(1, App.CreateChild().Get<int>());
    }

    [Fact]
    public void A_bridge_shows_the_original_until_either_ends()
    {
        var (cart, dialog) = (App.CreateChild(), App.CreateChild());
        var user = cart.Provide(Bob);
        var bridge = dialog.Bridge<User>(cart);
        dialog.Update<User>(Older);
        Assert.Equal(22, user.Value.Age);
        bridge.Dispose();
        Assert.Null(dialog.Find<User>());
        dialog.Bridge<User>(cart);
        cart.Dispose();
        Assert.Null(dialog.Find<User>());
    }

    [Fact]
    public void A_bridge_across_roots_is_delivered_on_that_roots_scheduler()
    {
        var scheduler = new TestScheduler();
        var original = App.Provide("a");
        using var user = new InheritedScope(new() { Scheduler = scheduler });
        user.Bridge<string>(App);
        var seen = user.MaybeOf<string>().Record();
        user.Update<string>(_ => "b");
        var delivered = user.WhenDelivered();
        Assert.Equal(("b", "b", false), (original.Value, user.Get<string>(), delivered.IsCompleted));
        original.Dispose();
        scheduler.Start();
        Assert.Equal(["a", "b", null], seen.Values);
    }
}
