using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Diagnostics;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Answers "what is provided here?" and "why did this fire?".</summary>
public static class ScopeDiagnostics
{
    /// <summary>This scope and all below it, as they are between two changes.</summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public static ScopeSnapshot Inspect(this InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        scope.ThrowIfDisposed();
        Misuse.RequireNoGate("inspect a scope");
        ScopeSnapshot? snapshot = null;
        scope.Store.RunExclusive(() => snapshot = new Survey().Of(scope));
        return snapshot!;
    }

    /// <summary>
    /// Each change that writes or recomputes a provider of this scope or one below it. Tracing lasts while the stream has a subscriber,
    /// and the stream completes with the scope.
    /// </summary>
    public static IObservable<ChangeTrace> Trace(this InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return new Tracer.Stream(scope);
    }

    /// <summary>
    /// Runs a write, a batch or a transaction under a name, which traces and debugging tools show. It groups nothing: each change that
    /// <paramref name="writes"/> makes has the name. Inside a batch or a transaction that has no name, it names that.
    /// </summary>
    public static void Named(this InheritedScope scope, string name, Action writes)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(writes);
        ChangeName.Run(name, scope.Store, Awaitables.RefuseAsyncVoid(writes, "A name does not last across an await. Await first, and then call Named around the writes."));
    }

    /// <summary>Keeps the last <paramref name="capacity"/> changes of <see cref="Trace"/>, until the log or the scope is disposed.</summary>
    public static TraceLog KeepTrace(this InheritedScope scope, int capacity = 100)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, 1);
        return new TraceLog(scope.Trace(), capacity);
    }
}
