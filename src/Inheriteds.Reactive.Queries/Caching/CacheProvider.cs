using System.Collections.Immutable;
using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>
/// Holds a query's entries in the store. Every change of an entry is a pure function under the root's gate, and leaves a step.
/// The steps' effects run after the commit, in the root's delivery, so they need no lock.
/// </summary>
internal sealed class CacheProvider<TKey, T> : InheritedProvider<Cache<TKey, T>>
{
    private readonly Planner<TKey, T> _planner;
    private readonly Mailbox _changes;
    private readonly Mailbox _endings;
    private readonly Effects<TKey, T> _effects;

    public CacheProvider(InheritedScope scope, string name, QueryOptions options, Fetcher<TKey, T> fetch, IPaging<TKey, T>? paging)
        : base(new(ImmutableDictionary<EntryKey<TKey>, Entry<T>>.Empty, new(default, 0)), new() { Name = name, Key = options.Key, Comparer = ReferenceEqualityComparer.Instance })
    {
        (Options, IsPaged) = (options, paging is not null);
        _planner = new(options, fetch, paging, Post, Report);
        _changes = new(scope, runsFollowUpsAtOnce: true);
        _endings = new(scope, runsFollowUpsAtOnce: false);
        _effects = new(new(options, scope, onDue: () => _changes.Post(RunEffects)), scope, AfterDelivery, Report);
    }

    public QueryOptions Options { get; }

    public bool IsPaged { get; }

    /// <summary>Changes an entry now, as part of the caller's batch if there is one. It does nothing after disposal.</summary>
    public void Change(EntryKey<TKey> key, Func<Entry<T>, Entry<T>> change) => TryUpdate(cache => Apply(cache, key, change(cache[key])));

    /// <summary>Changes the entries that exist, as one change.</summary>
    public void ChangeAll(Func<EntryKey<TKey>, Entry<T>, Entry<T>> change) =>
        TryUpdate(cache => cache.Entries.Aggregate(cache, (next, each) => Apply(next, each.Key, change(each.Key, each.Value))));

    /// <summary>Changes an entry as soon as that is allowed. It may be called from anywhere.</summary>
    public void Post(EntryKey<TKey> key, Func<Entry<T>, Entry<T>> change) => Post(() => Change(key, change));

    public void Post(Action changes) => _changes.Post(() =>
    {
        changes();
        RunEffects();
    });

    /// <summary>Ends a task once subscribers have been told of what is committed, so that code after its await finds them up to date.</summary>
    public void AfterDelivery(Action end) => _endings.Post(end);

    /// <summary>Notes a use that did not go through the store.</summary>
    public void Touch(EntryKey<TKey> key) => _effects.Retention.Touch(key);

    public void Report(Exception exception) => Scope!.ReportError(exception, this);

    public ObjectDisposedException Ended() => new(Name, $"{Name} has ended with its scope. Provide the query in a scope that outlives its users.");

    // Only a reset goes back. It keeps the observers, whose entries load again.
    protected override Cache<TKey, T> OnChanging(Cache<TKey, T> current, Cache<TKey, T> proposed) => proposed.Last.Number >= current.Last.Number
        ? proposed
        : current.Entries.Aggregate(current, (next, each) => Apply(next, each.Key, (Entry<T>.Empty with { Observers = each.Value.Observers }).Ask(), isReset: true));

    protected override void OnChanged(StateChange<Cache<TKey, T>> change) => RunEffects();

    protected override void Dispose(bool disposing)
    {
        _changes.Close();
        _endings.Close();
        _effects.Stop(Value);
        base.Dispose(disposing);
    }

    private Cache<TKey, T> Apply(Cache<TKey, T> cache, EntryKey<TKey> key, Entry<T> changed, bool isReset = false)
    {
        var before = cache[key];
        if (changed == before)
        {
            return cache;
        }

        // Callers leave the entry in the step that answers them. With no page on its way, that is all who wait for one.
        var answered = changed.Waiters.IsEmpty || changed.Answered == before.Answered ? null : changed.Waiters.Where(each => each.Value <= changed.Answered).Select(each => each.Key).ToList();
        var after = _planner.Plan(key, answered is null ? changed : changed with { Waiters = changed.Waiters.RemoveRange(answered) });
        var paged = after.NextPage is null ? before.PageWaiters.Union(after.PageWaiters) : [];
        after = after.NextPage is null && !after.PageWaiters.IsEmpty ? after with { PageWaiters = [] } : after;
        var kept = after is { IsIdle: true, Confirmed: null, Failure: null, MutationError: null } ? Entry<T>.Empty : after;
        return kept == before ? cache : cache.With(key, kept, () =>
        {
            _effects.Follow(key, before, kept, Value[key]);
            if (isReset)
            {
                Effects<TKey, T>.Discard(before);
            }
            else
            {
                _effects.Answer(answered, after, after.Failure?.Error);
                _effects.Answer(paged.IsEmpty ? null : paged, after, after.PageError);
            }
        });
    }

    private void RunEffects()
    {
        Effects<TKey, T>.RunUpTo(Value.Last);
        if (!IsDisposed && _effects.Retention.TakeDue(Value.Entries.Count) is { } due)
        {
            TryUpdate(cache => due.Aggregate(cache, (next, key) => next[key].IsIdle ? Apply(next, key, Entry<T>.Empty) : next));
        }
    }
}
