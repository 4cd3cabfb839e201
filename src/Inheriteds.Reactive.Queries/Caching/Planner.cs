using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>Decides which jobs an entry should hold, and what their answers do to it. An answer counts only while the entry still holds its job.</summary>
/// <param name="options">The query's.</param>
/// <param name="fetch">Fetches a whole value.</param>
/// <param name="paging">Null unless the query has pages.</param>
/// <param name="post">Has an entry changed, from anywhere.</param>
/// <param name="report">Takes an error that has no caller.</param>
internal sealed class Planner<TKey, T>(
    QueryOptions options, Fetcher<TKey, T> fetch, IPaging<TKey, T>? paging, Action<EntryKey<TKey>, Func<Entry<T>, Entry<T>>> post, Action<Exception> report)
{
    public Entry<T> Plan(EntryKey<TKey> key, Entry<T> entry)
    {
        // A fetch that overlapped a write might or might not include it, so none runs until the key's writes have ended.
        var fetching = entry is { IsWanted: true, Edits.IsEmpty: true } && entry.Asked > entry.Answered ? entry.Fetch ?? NewFetch(key, entry) : null;
        var nextPage = !entry.PageWaiters.IsEmpty && HasMore(entry) && entry.PageError is null ? entry.NextPage ?? NewPage(key, entry) : null;
        var poll = options.PollEvery is { } period && entry is { Observers: > 0, Edits.IsEmpty: true } && fetching is null ? entry.Poll ?? NewPoll(key, entry, period) : null;
        return (fetching, nextPage, poll) == (entry.Fetch, entry.NextPage, entry.Poll) ? entry : entry with { Fetch = fetching, NextPage = nextPage, Poll = poll };
    }

    private bool HasMore(Entry<T> entry) => entry.Confirmed is { } confirmed && paging!.HasMore(confirmed.Value);

    private FetchJob<T> NewFetch(EntryKey<TKey> key, Entry<T> start)
    {
        var (asked, earlier) = (start.Asked, start.Confirmed is { } confirmed ? confirmed.Value : default);
        return new(options, Bind(fetch, key.Value, earlier), (job, value, error) => post(key, entry =>
            entry.Fetch != job ? entry
            : error is not null ? entry with { Fetch = null, Answered = asked, FetchedAt = options.Clock.Now, Failure = AsyncValue.Failed<T>(error) }
            : entry.WithConfirmed(value, report) with
            {
                Fetch = null,
                Answered = asked,
                FetchedAt = options.Clock.Now,
                Failure = null,
                ConfirmedAt = options.Clock.Now,
                HandedAge = null,
            }));
    }

    private FetchJob<T> NewPage(EntryKey<TKey> key, Entry<T> start)
    {
        var (asked, from) = (start.Asked, start.Confirmed!.Value);
        return new(options, Bind(paging!.FetchNext!, key.Value, from), (job, page, error) => post(key, entry =>
            entry.NextPage != job ? entry
            : !paging.EndAlike(from, entry.Confirmed!.Value) ? entry with { NextPage = null }
            : error is not null ? entry with { NextPage = null, PageError = error }
            : Append(entry, page, asked)));
    }

    // A refetch under way would bring one page too few, and a page that was asked for before an invalidation is as old as the rest were.
    private Entry<T> Append(Entry<T> entry, T page, long asked)
    {
        var longer = entry.WithConfirmed(paging!.Append(entry.Confirmed!.Value, page), report) with { NextPage = null, Fetch = null, PageWaiters = [] };
        return entry.Invalidated > asked ? longer.Invalidate() : longer;
    }

    private TimerJob NewPoll(EntryKey<TKey> key, Entry<T> start, TimeSpan period)
    {
        var age = start.Failure is null ? start.AgeAt(options.Clock.Now) : TimeSpan.Zero;
        return new(options.Clock, age < period ? period - age : TimeSpan.Zero, job => post(key, entry => entry.Poll == job ? entry.Ask() : entry));
    }

    // A closure of its own, which does not hold the cache.
    private static Func<CancellationToken, Task<T>> Bind(Fetcher<TKey, T> fetcher, TKey key, T? earlier) => token => fetcher(key, earlier, token);
}
