using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Outside;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The roots that a tree has mirrors of.</summary>
internal sealed class Upstreams(Store store)
{
    // Replaced under the gate.
    private volatile Upstream[] _all = [];

    public IEnumerable<Store> Sources => _all.Select(upstream => upstream.Source);

    /// <summary>Under the gate.</summary>
    public Upstream GetOrAdd(Store source)
    {
        if (Find(source) is not { } upstream)
        {
            _all = [.. _all, upstream = new Upstream(source, store, RemoveUnused)];
        }

        return upstream;
    }

    /// <summary>Under the gate: a mirror of another root's provider. Without <paramref name="onEnded"/>, it is an auxiliary node.</summary>
    public MirrorNode<T> Mirror<T>(InheritedObjectProvider<T> provider, INodeOwner owner, Action? onEnded)
    {
        var original = provider.AddedNode;
        return new(GetOrAdd(original.Store), original, owner, provider.Comparer ?? original.Graph.DefaultComparer<T>(), LoadWait.ForCatchingUp, onEnded);
    }

    /// <summary>Whether a provider that is read by its handle gets a mirror, and so moves with the bridged ones. Otherwise it is an outside observable.</summary>
    public bool Mirrors(Store source) => source.Ambient.IsShared || Find(source) is not null;

    /// <summary>After a read straight from another root: keeps the mirrors from showing anything older, if that takes no waiting.</summary>
    public void KeepUpWith(Store source)
    {
        if (Find(source) is { Trails: true } upstream && !ThreadContext.Current.HoldsGate)
        {
            upstream.CatchUp(waits: false);
        }
    }

    /// <summary>Writes to another root's provider, and has this root read that value, or a newer one, before it returns.</summary>
    public WriteResult Write<T>(InheritedObjectProvider<T> provider, Func<T, T> update)
    {
        // Acting for this root keeps the caller's ambient state from what the other root runs.
        var thread = ThreadContext.Current;
        var outer = thread.Ambient;
        thread.Ambient = store.Ambient;
        WriteResult result;
        try
        {
            result = provider.WriteIfAlive(update, default!);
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

        return result;
    }

    public void CatchUp() => Array.ForEach(_all, static upstream => CatchUp(upstream, ThreadContext.Current));

    /// <summary>Completes when all that was committed so far, here and upstream, has reached this root's subscribers.</summary>
    public async Task WhenDelivered()
    {
        foreach (var upstream in Array.FindAll(_all, static upstream => upstream.HasMirrors))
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

    private void RemoveUnused() => _all = Array.FindAll(_all, static upstream => upstream.IsInUse);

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
