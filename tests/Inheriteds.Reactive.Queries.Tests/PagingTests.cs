namespace Inheriteds.Reactive.Queries.Tests;

public class PagingTests : QueryTest
{
    private readonly List<ServerCall<Paged<int>>> _pages = [];
    private readonly Query<string, Paged<int>> _query;

    public PagingTests() => _query = App.ProvidePagedQuery(
        (string _, string cursor, CancellationToken token) =>
        {
            _pages.Add(new(cursor, token));
            return _pages[^1].Task;
        },
        Calm);

    private IEnumerable<int> Items => _query.Peek("k").Value.Items;

    [Fact]
    public void Pages_load_on_demand_and_once_each_until_the_last()
    {
        _ = _query.LoadMoreAsync("k");
        _pages[0].SetResult(new([1], "two"));
        Task[] calls = [_query.LoadMoreAsync("k"), _query.LoadMoreAsync("k")];
        _pages[1].SetResult(new([2], null));

        Assert.All([.. calls, _query.LoadMoreAsync("k")], call => Assert.True(call.IsCompletedSuccessfully));
        Assert.Equal([null, "two"], _pages.Select(call => call.Key));
        Assert.Equal([1, 2], Items);
    }

    [Fact]
    public async Task A_failed_page_shows_in_the_status_and_leaves_the_list()
    {
        _query.SetValue("k", new([1], "two"));
        var status = _query.ObserveStatus("k").Record();
        var call = _query.LoadMoreAsync("k");
        _pages[0].SetException(Offline);
        await Assert.ThrowsAsync<IOException>(() => call);
        Assert.Null(_query.Peek("k").Error);

        _ = _query.LoadMoreAsync("k");
        _pages[1].SetResult(new([2], null));
        Assert.Equal([new(), new() { IsLoadingMore = true }, new() { LoadMoreError = Offline }, new() { IsLoadingMore = true }, new()], status.Values);
    }

    [Fact]
    public void A_page_whose_cursor_was_overtaken_by_a_refetch_is_fetched_from_the_new_one()
    {
        _query.SetValue("k", new([1], "old"));
        _query.Observe("k").Record();
        var call = _query.LoadMoreAsync("k");
        _query.Invalidate("k");
        _pages[1].SetResult(new([0], "new"));
        _pages[0].SetResult(new([2], null));
        Assert.Equal(("new", false), (_pages[2].Key, call.IsCompleted));
        _pages[2].SetResult(new([1], null));
        Assert.Equal([0, 1], Items);
    }

    [Fact]
    public void A_page_that_nobody_waits_for_is_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        _query.SetValue("k", new([1], "two"));
        var call = _query.LoadMoreAsync("k", cancel.Token);
        cancel.Cancel();
        Assert.True(call.IsCanceled && _pages[0].IsCancelled);
    }

    [Fact]
    public void A_query_without_pages_is_refused()
    {
        var plain = App.ProvideQuery((int _, CancellationToken _) => Task.FromResult(new Paged<int>([], "next")));
        Assert.Contains("ProvidePagedQuery", Assert.Throws<ArgumentException>(() => { _ = plain.LoadMoreAsync(1); }).Message);
    }
}
