namespace Inheriteds.Reactive.Tests;

public class DependentLoadTests : StoreTest
{
    private readonly List<(string Input, TaskCompletionSource<string> Answer, CancellationToken Token)> _loads = [];

    [Fact]
    public void A_load_that_needs_another_loads_while_that_does_and_fails_with_it()
    {
        var user = App.ProvideAsync(token => Load("user", token));
        var mail = App.ProvideAsync(c => c.Loaded<string>(), Load, new() { Key = "mail" });
        Assert.Equal(("Loading", 1), (mail.Value.ToString(), _loads.Count));
        _loads[0].Answer.SetResult("ada");
        _loads[1].Answer.SetResult("3 letters");
        user.Refresh();
        Assert.Equal(("Reloading(3 letters)", false), (mail.Value.ToString(), mail.Value.IsFromEarlierInput));
        _loads[2].Answer.SetException(new FormatException());
        Assert.Same(user.Value.Error, mail.Value.Error);
        user.Refresh();
        _loads[3].Answer.SetResult("ada");
        Assert.Equal(["user", "ada", "user", "user", "ada"], _loads.Select(load => load.Input));
    }

    [Fact]
    public void An_input_that_throws_fails_the_load_drops_its_value_and_is_not_refreshed()
    {
        var login = App.Provide(new Theme("ada"));
        var mail = App.ProvideAsync(c => c.Of(login).Name.Trim(), Load);
        var reply = App.ProvideAsync(c => c.Loaded(mail), (text, _) => Task.FromResult(text), new() { Key = "reply" });
        _loads[0].Answer.SetResult("ada's mail");
        login.Set(new(null));
        mail.Refresh();
        Assert.Equal((TakeError().Exception, false, false, false), (mail.Value.Error, mail.Value.HasValue, mail.Value.IsLoading, reply.Value.HasValue));
        login.Set(new("ada"));
        Assert.Equal(("Loading", 2), (mail.Value.ToString(), _loads.Count));
    }

    [Fact]
    public void A_view_can_tell_a_new_input_from_a_refresh()
    {
        var login = App.Provide("ada");
        var mail = App.ProvideAsync(c => c.Of(login), Load);
        var seen = mail.ValueOf(state => state.IsFromEarlierInput ? "hidden" : state.Value).Record();
        _loads[0].Answer.SetResult("ada's");
        mail.Refresh();
        Assert.False(mail.Value.IsFromEarlierInput);
        login.Set("bob");
        _loads[2].Answer.SetException(new FormatException());
        mail.Refresh();
        _loads[3].Answer.SetResult("bob's");
        Assert.Equal([null, "ada's", "hidden", "bob's"], seen.Values);
    }

    [Fact]
    public void A_load_can_wait_for_the_cancelled_one_to_end()
    {
        var query = App.Provide("a");
        App.ProvideAsync(c => c.Of(query), Load, new() { WaitForCancelled = true });
        query.Set("b");
        query.Set("c");
        Assert.True(Assert.Single(_loads).Token.IsCancellationRequested);
        _loads[0].Answer.SetCanceled(_loads[0].Token);
        Assert.Equal(["a", "c"], _loads.Select(load => load.Input));
    }

    [Fact]
    public void Loaded_in_a_value_that_cannot_wait_and_an_async_expression_are_refused()
    {
        var user = App.ProvideAsync(token => Load("user", token));
        Refused("still loading", () => App.Compute(c => c.Loaded(user)));
        Assert.Contains("use ProvideAsync", Assert.Throws<ArgumentException>(() => App.Compute(async _ => await Task.FromResult(1))).Message);
    }

    [Fact]
    public void An_input_whose_provider_has_gone_fails_the_load_until_the_next_comes()
    {
        var login = App.Provide("ada");
        var mail = App.ProvideAsync(c => c.Of<string>(), Load);
        _loads[0].Answer.SetResult("ada's mail");
        login.Dispose();
        mail.Refresh();
        Assert.Equal((typeof(ProviderNotFoundException), true, 1), (mail.Value.Error.GetType(), mail.Value.IsFromEarlierInput, _loads.Count));
        App.Provide("ada");
        Assert.Equal((true, 2), (mail.Value.IsLoading, _loads.Count));
    }

    [Fact]
    public void A_user_who_changes_while_a_needed_load_refreshes_is_a_new_input()
    {
        var (login, settings) = (App.Provide("ada"), App.ProvideAsync(token => Load("settings", token)));
        var mail = App.ProvideAsync(c => c.Loaded(settings) + c.Of(login), Load, new() { Key = "mail" });
        _loads[0].Answer.SetResult("");
        _loads[1].Answer.SetResult("ada's mail");
        settings.Refresh();
        login.Set("bob");
        Assert.True(mail.Value.IsFromEarlierInput);
    }

    [Fact]
    public void Providers_that_name_one_resource_load_one_at_a_time()
    {
        var (filter, database) = (App.Provide("a"), new object());
        var ids = App.ProvideAsync(c => c.Of(filter), Load, new() { Resource = database });
        App.ProvideAsync(c => c.Loaded(ids), Load, new() { Resource = database, Key = "names" });
        _loads[0].Answer.SetResult("ids of a");
        filter.Set("b");
        Assert.Equal((2, true), (_loads.Count, _loads[1].Token.IsCancellationRequested));
        _loads[1].Answer.SetResult("too late");
        _loads[2].Answer.SetResult("ids of b");
        Assert.Equal(["a", "ids of a", "b", "ids of b"], _loads.Select(load => load.Input));
    }

    private Task<string> Load(string input, CancellationToken token)
    {
        _loads.Add((input, new(), token));
        return _loads[^1].Answer.Task;
    }
}
