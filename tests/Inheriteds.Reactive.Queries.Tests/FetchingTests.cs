using System.Reactive.Linq;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Queries.Tests;

public class FetchingTests : QueryTest
{
    [Fact]
    public async Task One_fetch_serves_all_who_ask()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.Zero });
        var (first, second) = (Show(query.Observe(1)), Show(query.Observe(1)));
        var computed = App.Compute(context => context.Of(query, 1).Value);
        var awaited = query.FetchAsync(1);
        query.Prefetch(1);

        Assert.Single(Fetches).SetResult("a");

        Assert.All([first, second], shown => Assert.Equal(["Loading", "Loaded(a)"], shown.Values));
        Assert.True(awaited.IsCompleted);
        Assert.Equal(("a", "a", 1), (computed.Value, await awaited, Fetches.Count));
    }

    [Fact]
    public void Keys_are_compared_by_value_and_may_be_null()
    {
        var query = App.ProvideQuery<int[], string>(Fetch, Calm);
        Array.ForEach([[1, 2], [1, 2], [2, 1], null, null], (int[] key) => query.Prefetch(key));
        Assert.Equal((3, 3), (Fetches.Count, query.Count));
    }

    [Fact]
    public void A_cached_value_shows_at_once_and_is_fetched_again_only_when_stale()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.FromSeconds(10) });
        Loaded(query, 1, "a").Dispose();
        Pass(9);
        using (var fresh = Show(query.Observe(1)))
        {
            Assert.Equal(["Loaded(a)"], fresh.Values);
        }

        Pass(1);
        var stale = Show(query.Observe(1));
        Fetches[1].SetResult("b");
        Assert.Equal(["Reloading(a)", "Loaded(b)"], stale.Values);
    }

    [Fact]
    public void A_second_view_of_a_stale_entry_fetches_it_again_for_both()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.FromSeconds(10) });
        var first = Loaded(query, 1, "a");
        Show(query.Observe(1));
        Pass(10);
        Assert.Single(Fetches);

        var second = Show(query.Observe(1));
        Fetches[1].SetResult("b");
        Assert.All([first.TakeNew(), second.Values], states => Assert.Equal(["Reloading(a)", "Loaded(b)"], states));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_view_that_an_answer_brings_up_does_not_fetch_again(bool fails)
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.Zero });
        query.Observe(1).Where(state => !state.IsLoading).Subscribe(_ => query.Observe(1).Record());
        Assert.True(fails ? Fetches[0].TrySetException(Offline) : Fetches[0].TrySetResult("a"));
        Assert.Single(Fetches);

        Pass(2);
        query.Observe(1).Record();
        Assert.Equal(2, Fetches.Count);
    }

    [Fact]
    public void An_expression_never_sees_a_stale_value_as_settled()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.Zero });
        var key = App.Provide(2);
        query.SetValue(1, "a");
        var shown = Show(App.Observe(context => context.Of(query.Observe(context.Of(key)))));

        key.Set(1);

        Assert.Equal(["Loading", "Reloading(a)"], shown.Values);
        Assert.Equal([true, false], Fetches.Select(call => call.IsCancelled));
    }

    [Fact]
    public async Task FetchAsync_gives_a_fresh_value_at_once_and_waits_for_a_stale_one()
    {
        var query = Provide(Calm with { StaleAfter = TimeSpan.FromSeconds(10) });
        query.SetValue(1, "a");
        Assert.Equal("a", await query.FetchAsync(1));
        Pass(10);
        var later = query.FetchAsync(1);
        Assert.Single(Fetches).SetResult("b");
        Assert.Equal("b", await later);
    }

    [Fact]
    public async Task FetchAsync_after_an_invalidation_does_not_take_the_earlier_fetch()
    {
        var query = Provide();
        var before = query.FetchAsync(1);
        query.Invalidate(1);
        var after = query.FetchAsync(1);
        Fetches[0].SetResult("old");
        Fetches[1].SetResult("new");
        Assert.Equal(("old", "new"), (await before, await after));
    }

    [Fact]
    public void A_fetch_is_cancelled_when_its_last_user_leaves_and_its_late_answer_is_dropped()
    {
        var query = Provide();
        using var leaving = new CancellationTokenSource();
        var shown = Show(query.Observe(1));
        var awaited = query.FetchAsync(1, leaving.Token);

        shown.Dispose();
        Assert.False(Fetches[0].IsCancelled);
        leaving.Cancel();
        Fetches[0].SetResult("late");

        Assert.True(Fetches[0].IsCancelled && awaited.IsCanceled);
        Assert.Equal(0, query.Count);
    }

    [Fact]
    public void Only_entries_in_use_are_fetched_again_on_invalidation()
    {
        var query = Provide();
        var shown = Enumerable.Range(1, 4).Select(key => Loaded(query, key, "a")).ToList();
        shown[3].Dispose();
        Fetches.Clear();

        query.InvalidateWhere(key => key % 2 == 0);
        Assert.Equal(2, Assert.Single(Fetches).Key);
        Fetches[0].SetResult("b");
        query.InvalidateAll();
        query.Invalidate(99);

        Assert.Equal([1, 2, 2, 3], Fetches.Select(call => (int)call.Key).Order());
        Assert.Equal(4, query.Count);
        Assert.Equal(["Reloading(a)"], Show(query.Observe(4)).Values);
    }

    [Fact]
    public void A_batch_invalidates_once_and_an_undone_one_not_at_all()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        Action<Action>[] changes = [App.Batch, App.Transaction];
        Assert.All(changes, change => Assert.Throws<FormatException>(() => change(() =>
        {
            query.Invalidate(1);
            query.SetValue(1, "b");
            Boom<int>();
        })));
        Assert.Empty(shown.TakeNew());

        App.Transaction(() => Array.ForEach([1, 1], query.Invalidate));
        Fetches[1].SetResult("c");

        Assert.Equal(["Reloading(a)", "Loaded(c)"], shown.TakeNew());
    }

    [Fact]
    public void An_answer_inside_a_batch_that_is_undone_still_lands()
    {
        var shown = Show(Provide().Observe(1));
        Assert.Throws<FormatException>(() => App.Batch(() =>
        {
            Fetches[0].SetResult("a");
            Boom<int>();
        }));
        Assert.Equal(["Loading", "Loaded(a)"], shown.Values);
    }

    [Fact]
    public void A_refetch_keeps_the_instance_of_an_equal_value_and_shows_what_an_id_would_hide()
    {
        var name = "Ada";
        var query = App.ProvideQuery((int id, CancellationToken _) => Task.FromResult(new Entity(id, name)), Calm);
        var shown = query.Observe(1).Record();
        var first = shown.Values[^1].Value;

        query.Invalidate(1);
        Assert.Same(first, shown.Values[^1].Value);
        name = "Eve";
        query.Invalidate(1);
        Assert.Equal("Eve", shown.Values[^1].Value.Name);
    }

    [Fact]
    public void Polling_runs_while_observed_and_never_overlaps()
    {
        var shown = Loaded(Provide(Calm with { PollEvery = TimeSpan.FromSeconds(5) }), 1, "a");
        Pass(60);
        Assert.Equal(2, Fetches.Count);
        Fetches[1].SetException(Offline);
        Pass(4.9);
        Assert.Equal(2, Fetches.Count);
        Pass(0.1);
        Fetches[2].SetResult("b");
        shown.Dispose();
        Pass(60);

        Assert.Equal(["Reloading(a)", "Failed(Offline)", "Reloading(a)", "Loaded(b)"], shown.TakeNew());
        Assert.Equal(3, Fetches.Count);
    }

    [Fact]
    public void A_signal_refetches_what_is_stale_and_in_use_until_the_scope_ends()
    {
        using var focus = new Subject<bool>();
        var query = Provide(Calm with { StaleAfter = TimeSpan.FromSeconds(10) });
        query.RefetchOn(focus);
        Loaded(query, 1, "stale");
        Loaded(query, 2, "unused").Dispose();
        Pass(10);
        Loaded(query, 3, "fresh");

        focus.OnNext(true);
        focus.OnNext(true);
        App.Dispose();

        Assert.Equal(1, Assert.Single(Fetches.Skip(3)).Key);
        Assert.False(focus.HasObservers);
    }

    [Fact]
    public async Task A_seeded_value_replaces_a_fetch_in_flight_and_cancels_no_invalidation()
    {
        var query = Provide();
        var (shown, awaited) = (Show(query.Observe(1)), query.FetchAsync(1));
        query.SetValue(1, "seed");
        Fetches[0].SetResult("older");
        query.Invalidate(1);
        query.SetValue(1, "pushed");
        Fetches[2].SetResult("new");

        Assert.Equal("seed", await awaited);
        Assert.Equal(["Loading", "Loaded(seed)", "Reloading(seed)", "Reloading(pushed)", "Loaded(new)"], shown.Values);
    }

    private sealed record Entity(int Id, string Name)
    {
        public bool Equals(Entity other) => other?.Id == Id;

        public override int GetHashCode() => Id;
    }
}
