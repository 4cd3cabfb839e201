using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>Callers who await an entry. Each is one of its users until it is answered or cancels.</summary>
internal static class Waiting
{
    /// <param name="cache">The query's entries.</param>
    /// <param name="key">The entry to wait for.</param>
    /// <param name="wantsNextPage">It waits for the next page if there is a value, and else for the first.</param>
    /// <param name="token">Ends the wait.</param>
    public static Task<T> Wait<TKey, T>(this CacheProvider<TKey, T> cache, EntryKey<TKey> key, bool wantsNextPage, CancellationToken token)
    {
        var waiter = Tasks.Promise<T>();
        if (cache.IsDisposed)
        {
            waiter.End(default!, cache.Ended());
            return waiter.Task;
        }

        cache.Post(() =>
        {
            var hasJoined = false;
            cache.Change(key, entry =>
            {
                hasJoined = true;
                return wantsNextPage && entry.Confirmed is not null
                    ? entry with { PageWaiters = entry.PageWaiters.Add(waiter), PageError = null }
                    : Join(entry.AskIfStale(cache.Options), waiter, cache);
            });
            if (!hasJoined)
            {
                waiter.TrySetCanceled(CancellationToken.None);
            }
        });
        if (token.CanBeCanceled)
        {
            var registration = token.Register(() =>
            {
                waiter.TrySetCanceled(token);
                cache.Post(key, entry => entry with { Waiters = entry.Waiters.Remove(waiter), PageWaiters = entry.PageWaiters.Remove(waiter) });
            });
            waiter.Task.ContinueWith(_ => registration.Dispose(), CancellationToken.None, TaskContinuationOptions.None, TaskScheduler.Default);
        }

        return waiter.Task;
    }

    /// <summary>Refuses a call that would wait for the very write whose send function makes it.</summary>
    public static void RefuseInOwnSend<TKey, T>(this CacheProvider<TKey, T> cache, EntryKey<TKey> key, IWrite? sender, string call)
    {
        if (sender is not null && cache.Value[key].Edits is [var first, ..] && first.Write == sender)
        {
            throw new InvalidOperationException(
                $"{call} was called for key {key} of {cache} inside the send function of a write to that key, and would wait for that write for ever. Call it after awaiting MutateAsync.");
        }
    }

    private static Entry<T> Join<TKey, T>(Entry<T> entry, TaskCompletionSource<T> waiter, CacheProvider<TKey, T> cache)
    {
        if (entry.Asked > entry.Answered)
        {
            return entry with { Waiters = entry.Waiters.Add(waiter, entry.Asked) };
        }

        // It became fresh while the call was on its way here.
        cache.AfterDelivery(() => waiter.TrySetResult(entry.Shown!.Value));
        return entry;
    }
}
