using Inheriteds.Reactive.Queries.Caching;

namespace Inheriteds.Reactive.Queries;

/// <summary>Queries whose values grow by pages, on demand.</summary>
public static class PagedQueries
{
    /// <summary>Provides a query that fetches a key's first page. A refetch reads as many pages as are loaded, from the first, and shows them as one change.</summary>
    /// <param name="scope">Its owner.</param>
    /// <param name="fetchPage">Fetches the page at a cursor, which is null for the first.</param>
    /// <param name="options">Its key, and how it keeps and refreshes its entries.</param>
    public static Query<TKey, Paged<TItem>> ProvidePagedQuery<TKey, TItem>(
        this InheritedScope scope, Func<TKey, string?, CancellationToken, Task<Paged<TItem>>> fetchPage, QueryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(fetchPage);
        var pages = new Pages<TKey, TItem>(fetchPage);
        return ScopeQueries.Provide<TKey, Paged<TItem>>(scope, pages.FetchAll, pages, options);
    }

    /// <summary>
    /// Fetches the key's next page, or its first if it has none, and appends it to the value as it is by then. Calls that overlap share one page.
    /// After the last page it does nothing.
    /// </summary>
    /// <param name="query">A query from <see cref="ProvidePagedQuery"/>.</param>
    /// <param name="key">The key.</param>
    /// <param name="token">Ends this wait, and the fetch too if nobody else wants it.</param>
    /// <returns>A task that fails with the fetch's last error. The pages that were loaded stay.</returns>
    public static Task LoadMoreAsync<TKey, TItem>(this Query<TKey, Paged<TItem>> query, TKey key, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        return !query.Cache.IsPaged ? throw new ArgumentException($"{query} cannot fetch a next page. Provide it with ProvidePagedQuery.", nameof(query))
            : token.IsCancellationRequested ? Task.FromCanceled(token)
            : query.Cache.Wait(new(key), wantsNextPage: true, token);
    }

    private sealed class Pages<TKey, TItem>(Func<TKey, string?, CancellationToken, Task<Paged<TItem>>> fetchPage) : IPaging<TKey, Paged<TItem>>
    {
        public async Task<Paged<TItem>> FetchAll(TKey key, Paged<TItem>? earlier, CancellationToken token)
        {
            var all = await Fetch(key, cursor: null, token).ConfigureAwait(false);
            while (all.HasMore && all.PageCount < earlier?.PageCount)
            {
                token.ThrowIfCancellationRequested();
                all = Append(all, await FetchNext(key, all, token).ConfigureAwait(false));
            }

            return all;
        }

        public bool HasMore(Paged<TItem> value) => value is { HasMore: true };

        public Task<Paged<TItem>> FetchNext(TKey key, Paged<TItem> value, CancellationToken token) => Fetch(key, value.Next, token);

        public bool EndAlike(Paged<TItem> one, Paged<TItem> other) => one.Next == other?.Next;

        public Paged<TItem> Append(Paged<TItem> value, Paged<TItem> page) => new(value.Items.AddRange(page.Items), page.Next) { PageCount = value.PageCount + 1 };

        private async Task<Paged<TItem>> Fetch(TKey key, string? cursor, CancellationToken token) =>
            await fetchPage(key, cursor, token).ConfigureAwait(false) is { Items: not null } page
                ? page
                : throw new InvalidOperationException("The page, or its Items, is null. For an empty last page, return new([], null).");
    }
}
