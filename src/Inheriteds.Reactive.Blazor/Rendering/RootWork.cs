using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Blazor;

/// <summary>What the components of one root may have to wait for.</summary>
internal sealed class RootWork(InheritedScope root)
{
    private static readonly ConditionalWeakTable<InheritedScope, RootWork> ByRoot = [];

    private int _postsOnTheirWay;

    /// <summary>
    /// The set-up steps and restores, as the first component found them. Asking again would also wait for what components
    /// have begun since, and a placeholder would wait for the very restore that it stands in for.
    /// </summary>
    public Task Ready { get; } = WhenReady(root);

    public static RootWork Of(InheritedScope root) => ByRoot.GetValue(root, static root => new(root));

    public void PostSent() => Interlocked.Increment(ref _postsOnTheirWay);

    public void PostArrived() => Interlocked.Decrement(ref _postsOnTheirWay);

    /// <summary>Completes when the components have heard of all writes so far. One through a bridge, or beside another thread's, takes a moment.</summary>
    public async Task WhenHeard()
    {
        await root.WhenDelivered();
        if (Volatile.Read(ref _postsOnTheirWay) > 0)
        {
            // They are ahead of this in the dispatcher's queue.
            await Task.Yield();
        }
    }

    private static async Task WhenReady(InheritedScope root)
    {
        try
        {
            await root.WhenReady().ConfigureAwait(false);
        }
        catch (PersistenceException)
        {
            // It is on the root's errors and is tried again. The page shows the initial value meanwhile.
        }
    }
}
