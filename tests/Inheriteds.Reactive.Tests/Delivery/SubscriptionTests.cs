namespace Inheriteds.Reactive.Tests;

/// <summary>Joining and leaving at awkward moments.</summary>
public class SubscriptionTests : ContentionTest
{
    [Fact]
    public void A_first_call_that_subscribes_and_then_writes_is_not_entered_again()
    {
        var count = Number(0);
        List<int> finished = [];
        count.Subscribe(x =>
        {
            count.Record().Dispose();
            count.Set(1);
            finished.Add(x);
        });
        Assert.Equal([0, 1], finished);
    }

    [Fact]
    public void A_slow_first_call_does_not_keep_its_own_value_from_earlier_subscribers()
    {
        var count = Number(0);
        var (entered, heard) = (new TaskCompletionSource(), new TaskCompletionSource());
        count.Changes.Subscribe(_ => heard.SetResult());
        Task newcomer = null;
        WhileDelivering(App, () =>
        {
            count.Set(1);
            newcomer = Start(() => count.Subscribe(_ =>
            {
                entered.SetResult();
                Finish(heard.Task);
            }));
            Finish(entered.Task);
        });
        Assert.True(heard.Task.IsCompleted);
        Finish(newcomer);
    }

    [Fact]
    public void One_that_is_disposed_after_many_have_joined_misses_the_change_under_way()
    {
        var count = Number(0);
        Recorder<int> leaver = null;
        count.Changes.Subscribe(_ =>
        {
            Repeat(20, () => count.Record());
            leaver.Dispose();
        });
        leaver = count.Record();
        var stayer = count.Record();
        count.Set(1);
        Assert.Equal([0], leaver.Values);
        Assert.Equal([0, 1], stayer.Values);
    }

    [Fact]
    public void A_new_observer_of_the_hub_hears_no_entry_that_came_before_it()
    {
        Recorder<HubChange> changes = null;
        App.Hub.Changes.Record();
        WhileDelivering(App, () =>
        {
            App.Provide(Bob, new() { HubEntry = true });
            changes = App.Hub.Changes.Record();
            App.Provide(new Theme("dark"), new() { HubEntry = true });
        });
        Assert.Equal(typeof(Theme), Assert.Single(changes.Values).Provider.ValueType);
    }

    [Fact]
    public void Every_provider_of_a_disposed_scope_completes()
    {
        var page = App.CreateChild();
        Recorder<int>[] recorders = [.. Enumerable.Range(0, 3).Select(key => page.Provide(0, new() { Key = key }).Record())];
        page.Dispose();
        Assert.All(recorders, recorder => Assert.True(recorder.IsCompleted));
    }

    [Fact]
    public void Errors_and_hub_changes_complete_at_once_for_who_comes_after_the_end()
    {
        var (errors, changes) = (App.Errors, App.Hub.Changes);
        App.Dispose();
        Assert.True(errors.Record().IsCompleted);
        Assert.True(changes.Record().IsCompleted);
    }

    [Fact]
    public void A_null_observer_of_errors_is_refused() => Assert.Throws<ArgumentNullException>("observer", () => App.Errors.Subscribe(null));
}
