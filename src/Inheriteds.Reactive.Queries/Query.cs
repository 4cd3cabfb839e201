using System.Reactive.Disposables;
using Inheriteds.Reactive.Queries.Caching;
using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Mutations;

namespace Inheriteds.Reactive.Queries;

/// <summary>
/// A server's values by key, fetched once for all who ask and cached. An entry shows its confirmed value with the pending optimistic
/// functions replayed over it. Keys are compared by value. Every member is thread-safe.
/// </summary>
public sealed partial class Query<TKey, T>
{
    private readonly string _name;
    private readonly ProviderFamily<EntryKey<TKey>, AsyncValue<T>> _states;
    private readonly ProviderFamily<EntryKey<TKey>, QueryStatus> _statuses;
    private readonly Func<EntryKey<TKey>, AsyncValue<T>> _peek;
    private readonly Action<EntryKey<TKey>> _askAgain;

    internal Query(InheritedScope scope, string name, CacheProvider<TKey, T> cache)
    {
        (_name, Cache, _peek, _askAgain) = (name, cache, key => FirstState(cache.Value[key]), AskAgain);
        var entries = Split(static entry => entry, EqualityComparer<Entry<T>>.Default);
        _statuses = Split(static entry => entry.Status, EqualityComparer<QueryStatus>.Default);
        _states = scope.ProvideFamily(
            (DependencyContext context, EntryKey<TKey> key) =>
            {
                context.Latest(nameof(Use<,>), () => new Use<TKey, T>(cache, key), initial: false);
                var entry = context.Of(entries, key);
                return entry.Observers == 0 ? FirstState(entry) : entry.State;
            },
            new() { Name = name });
    }

    /// <summary>How many entries there are now, in use or not.</summary>
    public int Count => Cache.Value.Entries.Count;

    /// <summary>The scope that owns it.</summary>
    public InheritedScope Scope => Cache.Scope!;

    internal CacheProvider<TKey, T> Cache { get; }

    /// <summary>
    /// The key's state and its changes. A cached value comes at once, and is fetched again if it is stale. The entry is in use while the stream
    /// is subscribed to, or read by an expression. A failed fetch is a state; the stream completes with the scope.
    /// </summary>
    public IObservable<AsyncValue<T>> Observe(TKey key) => _states.Observe(new(key), _peek, _askAgain);

    /// <summary>Whether the key is being written or extended, and why that last failed. It fetches nothing, and does not keep the entry.</summary>
    public IObservable<QueryStatus> ObserveStatus(TKey key) => _statuses.Observe(new(key));

    /// <summary>The key's state now. It fetches nothing, so a key that has no entry is loading, with no value.</summary>
    public AsyncValue<T> Peek(TKey key) => Cache.Value[new(key)].State;

    /// <summary>The key's value: the cached one if it is fresh, or else that of a fetch which began after every invalidation so far.</summary>
    /// <param name="key">The key.</param>
    /// <param name="token">Ends this wait, and the fetch too if nobody else wants it.</param>
    /// <returns>A task that fails with the fetch's last error, and is cancelled by a reset or by the scope's end.</returns>
    public Task<T> FetchAsync(TKey key, CancellationToken token = default)
    {
        if (token.IsCancellationRequested)
        {
            return Task.FromCanceled<T>(token);
        }

        var found = new EntryKey<TKey>(key);
        var entry = Cache.Value[found];
        if (entry.IsStale(Cache.Options) || Cache.IsDisposed)
        {
            Cache.RefuseInOwnSend(found, Write.Current, nameof(FetchAsync));
            return Cache.Wait(found, wantsNextPage: false, token);
        }

        if (entry.IsIdle)
        {
            Cache.Touch(found);
        }

        return Task.FromResult(entry.Shown!.Value);
    }

    /// <summary>Fetches the key unless it is fresh, ahead of the view that will need it. An error stays in the entry.</summary>
    public void Prefetch(TKey key) => _ = Cache.Wait(new(key), wantsNextPage: false, CancellationToken.None);

    /// <summary>Makes the key's value stale. If it is in use it is fetched again now, and otherwise on its next use.</summary>
    public void Invalidate(TKey key) => Cache.Change(new(key), static entry => entry.Invalidate());

    /// <summary>Invalidates the keys that match, as one change.</summary>
    /// <param name="predicate">A pure function of the key.</param>
    public void InvalidateWhere(Func<TKey, bool> predicate)
    {
        ArgumentNullException.ThrowIfNull(predicate);
        Cache.ChangeAll((key, entry) => predicate(key.Value) ? entry.Invalidate() : entry);
    }

    /// <summary>Invalidates every key, as one change.</summary>
    public void InvalidateAll() => InvalidateWhere(static _ => true);

    /// <summary>Each time <paramref name="signal"/> emits, fetches the stale entries that are in use, and ends their wait for a retry.</summary>
    /// <returns>Ends it. It also ends with the scope.</returns>
    public IDisposable RefetchOn<TSignal>(IObservable<TSignal> signal)
    {
        ArgumentNullException.ThrowIfNull(signal);
        var subscription = signal.Subscribe(
            _ => Cache.Post(() => Cache.ChangeAll((_, entry) => entry.IsWanted ? entry.AskIfStale(Cache.Options).SkipBackOff() : entry)),
            exception => Scope.ReportError(exception, Cache, ErrorStage.Source));
        return new CompositeDisposable(subscription, Scope.DisposalToken.Register(subscription.Dispose));
    }

    /// <summary>Its name.</summary>
    public override string ToString() => _name;

    // A new observer is counted only after its first value, which must already say that a fetch is coming.
    private AsyncValue<T> FirstState(Entry<T> entry) => entry.Edits.IsEmpty && WillFetch(entry) ? entry.StateWhileFetching : entry.State;

    private bool WillFetch(Entry<T> entry) => entry.IsStale(Cache.Options) && (entry.Observers == 0 || !entry.IsJustAnswered(Cache.Options));

    // The first observer asks through Use. Later ones share its subscription, and so ask here.
    private void AskAgain(EntryKey<TKey> key)
    {
        if (Cache.Value[key] is { Observers: > 0, Fetch: null } seen && WillFetch(seen))
        {
            Cache.Post(key, entry => entry.Answered == seen.Answered ? entry.Ask() : entry);
        }
    }

    private ProviderFamily<EntryKey<TKey>, TPart> Split<TPart>(Func<Entry<T>, TPart> select, IEqualityComparer<TPart> comparer) =>
        Cache.SplitByKey((Cache<TKey, T> cache, EntryKey<TKey> key) => select(cache[key]), Cache<TKey, T>.ChangedKeys, EqualityComparer<EntryKey<TKey>>.Default, comparer);
}
