using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>Lets a <c>using</c> end in <see cref="Store.Exit"/>.</summary>
internal readonly ref struct GateLock(Store store, ThreadContext thread)
{
    public void Dispose() => store.Exit(thread);
}
