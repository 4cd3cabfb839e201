using Inheriteds.Reactive.Queries.Caching;
using Inheriteds.Reactive.Queries.Entries;

namespace Inheriteds.Reactive.Queries;

/// <summary>An optimistic function for one key of one query, made by its <c>Edit</c>. It does nothing until it is given to <c>MutateAsync</c>.</summary>
public abstract class QueryEdit
{
    private protected QueryEdit()
    {
    }

    internal abstract InheritedObjectProvider Cache { get; }

    internal abstract void RefuseInOwnSend(IWrite? sender);

    internal abstract void Begin(IWrite write, int number);

    /// <param name="write">The write that has ended.</param>
    /// <param name="wasSent">The server may have changed, even if the write failed.</param>
    /// <param name="error">Null if it was confirmed.</param>
    /// <param name="showsError">It failed, and was not cancelled.</param>
    internal abstract void End(IWrite write, bool wasSent, Exception? error, bool showsError);

    internal abstract void Post(Action changes);

    internal abstract void AfterDelivery(Action end);

    internal abstract Exception Ended();
}

internal sealed class QueryEdit<TKey, T>(CacheProvider<TKey, T> cache, EntryKey<TKey> key, Func<T, T> optimistic) : QueryEdit
{
    internal override InheritedObjectProvider Cache => cache;

    internal override void RefuseInOwnSend(IWrite? sender) => cache.RefuseInOwnSend(key, sender, "MutateAsync");

    internal override void Begin(IWrite write, int number) => cache.Change(key, entry => entry.WithEdit(write, number, optimistic));

    internal override void End(IWrite write, bool wasSent, Exception? error, bool showsError) => cache.Change(key, entry =>
    {
        var index = entry.Edits.FindIndex(edit => edit.Write == write);
        entry = index < 0 ? entry
            : error is null ? entry.WithFirstConfirmed()
            : (entry with { Edits = entry.Edits.RemoveAt(index) }).Replayed(cache.Report);
        entry = showsError ? entry with { MutationError = error } : entry;

        // After a reset, a fetch may have begun that overlaps this write.
        return wasSent ? entry.Invalidate() with { Fetch = null } : entry;
    });

    internal override void Post(Action changes) => cache.Post(changes);

    internal override void AfterDelivery(Action end) => cache.AfterDelivery(end);

    internal override Exception Ended() => cache.Ended();
}
