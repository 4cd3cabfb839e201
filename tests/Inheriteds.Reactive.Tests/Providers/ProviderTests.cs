namespace Inheriteds.Reactive.Tests;

public class ProviderTests : StoreTest
{
    [Fact]
    public void An_equal_value_is_no_change_and_the_old_instance_stays()
    {
        List<User> users = [Bob];
        var provider = App.Provide(users);
        Assert.False(provider.Set([Bob with { }]));
        Assert.Same(users, provider.Value);
        Assert.True(provider.Set([Older(Bob)]));
        Assert.False(App.Provide("a", new() { Comparer = StringComparer.OrdinalIgnoreCase }).Set("A"));
    }

    [Fact]
    public void An_object_is_replaced_by_its_owner_alone()
    {
        App.Provide(Bob);
        var page = App.CreateChild();
        var owned = page.ProvideObject(Bob);
        var seen = page.Of<User>().Record();
        Refused("read-only", () => page.Update<User>(Older));
        owned.Replace(Older(Bob));
        Assert.Equal([Bob, Older(Bob)], seen.Values);
        Assert.Same(Bob, App.Get<User>());
    }

    [Fact]
    public void OrElse_runs_for_a_missing_or_read_only_provider()
    {
        var calls = 0;
        Assert.False(App.Update<User>(Older, () => calls++));
        App.ProvideData(Bob);
        Assert.False(App.Update<User>(Older, () => calls++));
        Assert.Equal(2, calls);
    }

    [Fact]
    public void Changes_OnUpdate_and_PropertyChanged_tell_each_change_without_replay()
    {
        List<object> heard = [];
        App.Provide(1, new() { OnUpdate = change => heard.Add(change) });
        var provider = App.ProviderOf<int>();
        provider.PropertyChanged += (_, e) => heard.Add(e.PropertyName);
        provider.Changes.Subscribe(change => heard.Add(change));
        App.Update<int>(value => value + 1);
        Assert.Equal([new StateChange<int>(1, 2), "Value", new StateChange<int>(1, 2)], heard);
    }

    [Fact]
    public void Null_and_a_failing_update_change_nothing()
    {
        Assert.Throws<ArgumentNullException>(() => App.Provide<User>(null));
        var user = App.Provide(Bob);
        Assert.Throws<ArgumentNullException>(() => user.Set(null));
        Refused("given null", () => user.Update(_ => null));
        Assert.Throws<FormatException>(() => user.Update(_ => Boom<User>()));
        Assert.Same(Bob, user.Value);
    }

    [Fact]
    public void A_provider_belongs_to_one_scope()
    {
        var user = new InheritedProvider<User>(Bob);
        Refused("not in a scope yet", () => user.Update(Older));
        App.Add(user);
        Refused("already belongs", () => App.CreateChild().Add(user));
        Assert.True(user.Update(Older));
    }

    [Fact]
    public void Restore_reruns_dependencies_and_counts_as_a_write()
    {
        var limit = Number(5);
        var level = Number(9, ProviderDependency.On(limit, (int value, int most) => Math.Min(value, most)));
        limit.Set(4);
        Assert.Equal((4, 0L), (level.Value, level.WriteCount));
        limit.Set(6);
        level.Restore(8);
        Assert.Equal((6, 1L), (level.Value, level.WriteCount));
    }

    [Fact]
    public void A_custom_provider_gets_its_hooks()
    {
        var volume = App.CreateChild("page").Add(new Volume());
        volume.Turn(50);
        Assert.Throws<FormatException>(() => volume.Turn(-99));
        Assert.Equal(10, App.Get<int>());
        volume.Scope.Dispose();
        volume.Dispose();
        Assert.Equal(["attached to page", "0 to 10", "disposed"], volume.Log);
    }

    private sealed class Volume() : InheritedObjectProvider<int>(0, new() { HubEntry = true })
    {
        public List<string> Log { get; } = [];

        public void Turn(int by) => UpdateObject(level => level + by);

        protected override int OnChanging(int current, int proposed) => proposed < 0 ? Boom<int>() : Math.Min(proposed, 10);

        protected override void OnAttached(InheritedScope scope) => Log.Add($"attached to {scope.Name}");

        protected override void OnChanged(StateChange<int> change) => Log.Add($"{change.Previous} to {change.Current}");

        protected override void Dispose(bool disposing)
        {
            Log.Add("disposed");
            base.Dispose(disposing);
        }
    }

    [Fact]
    public void The_first_PropertyChanged_handler_hears_the_batch_that_adds_it()
    {
        var count = App.Provide(0);
        var calls = 0;

        App.Batch(() =>
        {
            count.Set(1);
            count.PropertyChanged += (_, _) => calls++;
        });

        Assert.Equal(1, calls);
    }
}
