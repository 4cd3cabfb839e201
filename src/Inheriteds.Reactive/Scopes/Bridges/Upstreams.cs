using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Outside;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The roots that a tree has mirrors of.</summary>
internal sealed class Upstreams(Store store)
{
    // Replaced under the gate.
    private volatile Upstream[] _all = [];

    /// <summary>Under the gate.</summary>
    public Upstream GetOrAdd(Store source)
    {
        if (Find(source) is not { } upstream)
        {
            _all = [.. _all, upstream = new Upstream(source, store)];
        }

        return upstream;
    }

    /// <summary>Under the gate.</summary>
    public void RemoveUnused() => _all = Array.FindAll(_all, static upstream => upstream.Count > 0);

    /// <summary>Writes to another root's provider, and has this root read that value, or a newer one, before it returns.</summary>
    public bool? Write<T>(InheritedObjectProvider<T> provider, Func<T, T> update)
    {
        // Acting for this root keeps the caller's ambient state from what the other root runs.
        var thread = ThreadContext.Current;
        var outer = thread.Ambient;
        thread.Ambient = store.Ambient;
        bool? changed;
        try
        {
            changed = provider.WriteIfAlive(update, default!);
        }
        finally
        {
            thread.Ambient = outer;
        }

        // Also when nothing changed: the value that the write found may not have arrived here yet.
        if (Find(provider.Scope!.Store) is { } upstream)
        {
            CatchUp(upstream, thread);
        }

        return changed;
    }

    public void CatchUp() => Array.ForEach(_all, static upstream => CatchUp(upstream, ThreadContext.Current));

    /// <summary>Completes when all that was committed so far, here and upstream, has reached this root's subscribers.</summary>
    public async Task WhenDelivered()
    {
        foreach (var upstream in _all)
        {
            await upstream.Source.Inbox.WhenQueueDelivered().ConfigureAwait(false);
        }

        await store.Inbox.WhenDelivered().ConfigureAwait(false);
    }

    private static void CatchUp(Upstream upstream, ThreadContext thread)
    {
        if (thread.HoldsGate)
        {
            thread.Defer(() => upstream.CatchUp(waits: true));
        }
        else
        {
            upstream.CatchUp(waits: true);
        }
    }

    private Upstream? Find(Store source)
    {
        foreach (var upstream in _all)
        {
            if (upstream.Source == source)
            {
                return upstream;
            }
        }

        return null;
    }
}
