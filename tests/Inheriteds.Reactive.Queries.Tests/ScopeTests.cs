namespace Inheriteds.Reactive.Queries.Tests;

public class ScopeTests : QueryTest
{
    private static readonly AsyncLocal<string> Identity = new();

    [Fact]
    public void A_query_is_found_by_its_types_and_key_and_a_twin_is_refused_with_the_remedy()
    {
        var (plain, keyed) = (Provide(), Provide(Calm with { Key = "archive" }));
        var child = App.CreateChild();
        Assert.Same(plain, child.Get<Query<int, string>>());
        Assert.Same(keyed, child.Get<Query<int, string>>("archive"));
        Refused("Key = ", () => Provide());
        Assert.Same(child.ProvideQuery<int, string>(Fetch), child.Get<Query<int, string>>());
    }

    [Fact]
    public void A_change_wakes_only_the_readers_of_its_key()
    {
        var (query, runs) = (Provide(), 0);
        Loaded(query, 1, "a");
        App.Compute(context => (runs++, context.Of(context.Of<Query<int, string>>(), 2)));
        var before = runs;
        query.SetValue(1, "b");
        Assert.Equal(before, runs);
    }

    [Fact]
    public void One_query_can_depend_on_another()
    {
        var (names, cities) = (Provide(), App.ProvideQuery<string, string>(Fetch, Calm));
        var shown = Show(App.Observe(context => context.Of(names, 1) is { HasValue: true } name ? context.Of(cities, name.Value) : AsyncValue.Loading<string>()));
        var length = App.ProvideAsync(context => context.Loaded(names.Observe(1)), (name, _) => Task.FromResult(name.Length));
        Assert.Single(Fetches).SetResult("Ada");
        Fetches[1].SetResult("Oslo");
        Assert.Equal(("Ada", "Loaded(Oslo)", 3), (Fetches[1].Key, shown.Values[^1], length.Value.Value));
    }

    [Fact]
    public void An_entry_is_a_bindable()
    {
        using var bindable = Provide().Observe(1).ToBindable(UiThread.Any);
        Assert.True(bindable.Value.IsLoading);
        Fetches[0].SetResult("a");
        Assert.Equal("a", bindable.Value.Value);
    }

    [Fact]
    public void Entries_show_in_Inspect_and_in_traces()
    {
        var query = Provide(Calm with { Name = "tasks" });
        App.Compute(context => context.Of(query, 7).Value ?? "", name: "title");
        using var log = App.KeepTrace();
        Fetches[0].SetResult("milk");

        Assert.Matches(@"tasks cache.*7.*Loaded\(milk\)", App.Inspect().ToText());
        var change = Assert.Single(log.Changes);
        Assert.Equal("Entries[7]: Loading -> Loaded(milk)", Assert.Single(change.Providers[0].Differences));
        Assert.Equal(["tasks cache"], change.Providers[1].Causes);
    }

    [Fact]
    public void Reset_empties_the_cache_and_discards_what_is_in_flight()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "ada's");
        query.SetValue(2, "ada's");
        var awaited = query.FetchAsync(3);
        Task[] writes = [query.MutateAsync(1, value => value + "!", Send), query.MutateAsync(1, value => value, Send)];

        App.Reset();
        Assert.True(awaited.IsCanceled && Fetches[1].IsCancelled && Sends[0].IsCancelled && writes[1].IsCanceled);
        Fetches[1].SetResult("ada's");
        Sends[0].SetResult(true);
        Fetches[2].SetResult("overlaps the write");
        Fetches[3].SetResult("eve's");

        Assert.Equal(["Loaded(ada's!)", "Loading", "Loaded(eve's)"], shown.TakeNew());
        Assert.Equal((1, 1), (query.Count, Sends.Count));
    }

    [Fact]
    public async Task The_scopes_end_completes_the_streams_and_leaves_no_task_waiting()
    {
        var query = Provide();
        var (shown, awaited) = (Show(query.Observe(1)), query.FetchAsync(1));
        Task[] writes = [query.MutateAsync(2, value => value, token => Task.Delay(Never, token)), query.MutateAsync(2, value => value, Send)];

        App.Dispose();
        query.InvalidateAll();
        query.SetValue(1, "late");

        Assert.True(shown.IsCompleted && awaited.IsCanceled && Fetches[0].IsCancelled);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Task.WhenAll(writes).WaitAsync(Patience));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => query.FetchAsync(1));
        await Assert.ThrowsAsync<ObjectDisposedException>(() => query.MutateAsync(1, value => value, Send));
        Assert.Empty(Sends);
    }

    [Fact]
    public async Task A_query_of_a_view_that_has_ended_ends_at_once()
    {
        var view = App.CreateViewScope();
        view.Dispose();
        var query = view.ProvideQuery<int, string>(Fetch);
        Assert.True(query.Observe(1).Record().IsCompleted);
        await Assert.ThrowsAsync<ObjectDisposedException>(() => query.MutateAsync(1, value => value, Send));
    }

    [Fact]
    public async Task An_app_wide_query_is_shared_and_outlasts_a_users_reset()
    {
        using var app = new InheritedScope(new() { IsShared = true });
        var query = app.ProvideQuery<int, string>(Fetch, Calm);
        using InheritedScope ada = new(), eve = new();
        var readers = Array.ConvertAll([ada, eve], user =>
        {
            user.BridgeAll(app);
            return user.Compute(context => context.Of(context.Of<Query<int, string>>().Observe(1)));
        });

        Assert.Single(Fetches).SetResult("a");
        ada.Reset();

        await Task.WhenAll(readers.Select(reader => reader.WhenMatches(state => state.Value == "a"))).WaitAsync(Patience);
        Assert.Equal(("a", 1), (query.Peek(1).Value, Fetches.Count));
    }

    [Fact]
    public void A_fetch_runs_as_no_user_and_a_write_as_its_own()
    {
        List<string> seen = [];
        var query = App.ProvideQuery((int key, CancellationToken token) => Note("fetch", Fetch(key, token)), Calm with { Retries = 1 });
        Identity.Value = "ada";
        query.Observe(1).Record();
        Fetches[0].SetException(Offline);
        Pass(1);
        _ = query.MutateAsync(1, value => value, token => Note("send", Send(token)));
        Identity.Value = "eve";
        _ = query.MutateAsync(1, value => value, token => Note("send", Send(token)));
        Identity.Value = "bob";
        Sends[0].SetResult(true);
        Sends[1].SetResult(true);

        Assert.Equal(["fetch ", "fetch ", "send ada", "send eve", "fetch "], seen);

        TTask Note<TTask>(string call, TTask task)
        {
            seen.Add($"{call} {Identity.Value}");
            return task;
        }
    }

    [Fact]
    public void A_handed_value_is_not_fetched_twice_and_overwrites_nothing()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.Zero });
        query.SetValue(2, "own");
        query.Import([new(1, "handed", TimeSpan.FromSeconds(1)), new(2, "handed", TimeSpan.Zero), new(3, "old", TimeSpan.MaxValue)]);
        Assert.Equal(["Loaded(handed)", "Reloading(own)", "Reloading(old)"], Enumerable.Range(1, 3).Select(key => Show(query.Observe(key)).Values[0]));
    }

    [Fact]
    public void What_is_handed_over_has_no_pending_edit_and_nothing_invalidated()
    {
        var query = Provide();
        query.SetValue(1, "a");
        query.SetValue(2, "b");
        _ = query.MutateAsync(1, value => value + "x", Send);
        query.Invalidate(2);
        Pass(3);
        Assert.Equal([new(1, "a", TimeSpan.FromSeconds(3))], query.Export());
    }
}
