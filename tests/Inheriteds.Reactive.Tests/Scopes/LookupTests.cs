namespace Inheriteds.Reactive.Tests;

public class LookupTests : StoreTest
{
    [Fact]
    public void The_nearest_provider_wins()
    {
        App.Provide(new Theme("light"));
        var page = App.CreateChild();
        page.Provide(new Theme("dark"));
        Assert.Equal(("light", "dark"), (App.CreateChild().Get<Theme>().Name, page.CreateChild().Get<Theme>().Name));
    }

    [Fact]
    public void Keys_compare_by_value()
    {
        App.Provide(1, new() { Key = ("row", new[] { 1 }) });
        App.Provide(2, new() { Key = ("row", new[] { 2 }) });
        Assert.Equal(2, App.Get<int>(("row", new[] { 2 })));
        Assert.False(App.TryGet<int>(out _));
    }

    [Fact]
    public void The_safe_reads_give_nothing_for_a_missing_type()
    {
        Assert.Null(App.Find<User>());
        Assert.Null(App.MaybeProviderOf<User>());
        Assert.Null(Assert.Single(App.MaybeOf<User>().Record().Values));
        Assert.Equal(["nobody"], App.MaybeValueOf((User user) => user.Name, "nobody").Record().Values);
    }

    [Fact]
    public void The_plain_reads_throw_at_the_call_and_name_the_remedy()
    {
        App.CreateChild("cart").Provide(Bob);
        var dialog = App.CreateChild("dialog");
        Action[] calls = [() => dialog.Get<User>(), () => dialog.Of<User>(), () => dialog.ValueOf((User u) => u.Age), () => dialog.ProviderOf<User>(), () => dialog.Update<User>(Older)];
        Assert.All(calls, call => Assert.Equal(
            "No provider of User is visible from scope \"dialog\" (searched: dialog, app, the hub). Scope \"cart\" has one: give it HubEntry = true, or call Bridge<User>(cart).",
            Assert.Throws<ProviderNotFoundException>(call).Message));
    }

    [Fact]
    public void A_near_miss_is_pointed_out()
    {
        App.Provide(Bob, new() { Key = "owner" });
        var message = Assert.Throws<ProviderNotFoundException>(() => App.Get<User>("guest")).Message;
        Assert.Contains("No provider of User[\"guest\"]", message);
        Assert.Contains("has User[\"owner\"]", message);
    }

    [Fact]
    public void Keys_that_print_alike_are_told_apart_by_type_in_the_hub_too()
    {
        App.CreateChild("cart").Provide(Bob, new() { Key = 1L, HubEntry = true });
        Assert.Contains("Scope \"cart\" has User[1] with a key of type Int64, not Int32", Assert.Throws<ProviderNotFoundException>(() => App.Get<User>(1)).Message);
    }

    [Fact]
    public void A_loaded_or_computed_value_gets_the_remedy_that_fits_it()
    {
        App.Compute(_ => Bob);
        Assert.Contains("or Derive", Assert.Throws<ProviderNotFoundException>(() => App.Get<User>()).Message);
        App.ProvideAsync(_ => Task.FromResult(Bob));
        Assert.EndsWith("ask for AsyncValue<User>.", Assert.Throws<ProviderNotFoundException>(() => App.Get<User>()).Message);
    }

    [Fact]
    public void A_duplicate_is_refused_and_the_first_stays()
    {
        App.Provide(Bob);
        Refused("already provides User", () => App.Provide(Older(Bob)));
        Assert.Same(Bob, App.Get<User>());
    }

    [Fact]
    public void Delegates_comparers_and_observables_are_no_keys()
    {
        object[] keys = [() => 1, StringComparer.Ordinal, Number(0)];
        Assert.All(keys, key => Assert.Contains("cannot be a key", Assert.Throws<ArgumentException>(() => App.Find<User>(key)).Message));
    }

    [Fact]
    public void Streams_follow_a_nearer_provider_in_and_out()
    {
        var outer = App.Provide(1);
        var page = App.CreateChild();
        var seen = page.CreateChild().Of<int>().Record();
        var inner = page.Provide(10);
        outer.Set(2);
        inner.Set(11);
        inner.Dispose();
        page.Provide(2);
        Assert.Equal([1, 10, 11, 2], seen.Values);
    }

    [Fact]
    public void With_no_provider_left_Of_waits_and_MaybeOf_says_null()
    {
        var first = App.Provide("a");
        var (plain, maybe) = (App.Of<string>().Record(), App.MaybeOf<string>().Record());
        first.Dispose();
        App.Provide("b");
        Assert.Equal(["a", "b"], plain.Values);
        Assert.Equal(["a", null, "b"], maybe.Values);
    }

    [Fact]
    public void The_global_root_is_one_and_outlives_Dispose()
    {
        InheritedScope.Global.Dispose();
        using var child = InheritedScope.Global.CreateChild();
        Assert.Same(InheritedScope.Global, child.Parent);
    }
}
