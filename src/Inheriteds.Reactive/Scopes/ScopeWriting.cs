using System.ComponentModel;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Changes state through a scope. When a write returns, every read in the root gives the new state, derived values included.</summary>
public static class ScopeWriting
{
    /// <summary>Replaces the nearest <typeparamref name="T"/> with what <paramref name="update"/> makes of it, atomically.</summary>
    /// <param name="scope">Where the lookup starts.</param>
    /// <param name="update">A pure function of the current value. It runs once.</param>
    /// <param name="key">The provider's key, if it has one.</param>
    /// <param name="orElse">Runs instead of the error when the provider is missing or read-only.</param>
    /// <returns>Whether the value changed.</returns>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    /// <exception cref="InvalidOperationException">The nearest provider is read-only.</exception>
    public static bool Update<T>(this InheritedScope scope, Func<T, T> update, object? key = null, Action? orElse = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(update);
        var found = scope.Resolve<T>(key);
        while (found?.Provider is InheritedProvider<T> provider)
        {
            var written = provider.Scope!.Tree == scope.Tree ? provider.WriteIfAlive(update, default!) : scope.Tree.Upstreams.Write(provider, update);
            if (written != WriteResult.Ended)
            {
                return written == WriteResult.Changed;
            }

            // It was disposed after the lookup, which may have moved on since.
            var next = scope.Resolve<T>(key);
            if (next == found && scope is { IsView: true, IsDisposed: true })
            {
                return false;
            }

            found = next == found ? null : next;
        }

        if (orElse is null)
        {
            throw found is null ? NotFound.Explain(scope, Slot.Of<T>(key)) : ReadOnly(found.Provider);
        }

        RunOrElse(orElse, scope);
        return false;
    }

    /// <summary>Updates the nearest <typeparamref name="T"/>, or runs <paramref name="orElse"/> if its provider is missing or read-only.</summary>
    /// <returns>Whether the value changed.</returns>
    public static bool Update<T>(this InheritedScope scope, Func<T, T> update, Action? orElse)
        where T : notnull =>
        scope.Update(update, key: null, orElse);

    /// <summary>
    /// Makes several writes one change. Inside, written providers read back their new values, and derived ones still show the old.
    /// Other threads see all of it or none, and if it throws it is undone. Batches nest.
    /// </summary>
    public static void Batch(this InheritedScope scope, Action writes)
    {
        ArgumentNullException.ThrowIfNull(writes);
        StoreOf(scope).Batches.Run(Call, Awaitables.RefuseAsyncVoid(writes, Awaitables.Refusal));
    }

    /// <summary>Runs reads and writes as one change, with no other writer in between, and returns the result.</summary>
    /// <exception cref="InvalidOperationException">The result is awaitable: a batch cannot span an await.</exception>
    public static TResult Batch<TResult>(this InheritedScope scope, Func<TResult> readsAndWrites)
    {
        ArgumentNullException.ThrowIfNull(readsAndWrites);
        Awaitables.RefuseType<TResult>(Awaitables.Refusal);
        return StoreOf(scope).Batches.Run(static body => Awaitables.Refuse(body(), Awaitables.Refusal), readsAndWrites);
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(Awaitables.Refusal, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static void Batch<T>(this InheritedScope scope, Func<T> writes, bool _ = false)
        where T : Task =>
        throw new InvalidOperationException(Awaitables.Refusal);

    /// <summary>
    /// Makes one change of writes that behave as if they ran one after another: each settles at once, so derived values are fresh.
    /// Other threads, subscribers, history and persistence see all of it, or none if it throws. Loads start only from the final state.
    /// </summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch.</exception>
    public static void Transaction(this InheritedScope scope, Action writes)
    {
        ArgumentNullException.ThrowIfNull(writes);
        Transactions.Run(StoreOf(scope), Call, Awaitables.RefuseAsyncVoid(writes, Awaitables.TransactionRefusal));
    }

    /// <summary>Runs reads and writes as one transaction, and returns the result.</summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch, or the result is awaitable.</exception>
    public static TResult Transaction<TResult>(this InheritedScope scope, Func<TResult> readsAndWrites)
    {
        ArgumentNullException.ThrowIfNull(readsAndWrites);
        Awaitables.RefuseType<TResult>(Awaitables.TransactionRefusal);
        return Transactions.Run(StoreOf(scope), static body => Awaitables.Refuse(body(), Awaitables.TransactionRefusal), readsAndWrites);
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(Awaitables.TransactionRefusal, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static void Transaction<T>(this InheritedScope scope, Func<T> writes, bool _ = false)
        where T : Task =>
        throw new InvalidOperationException(Awaitables.TransactionRefusal);

    /// <summary>
    /// Puts the providers of this scope and those below back to their initial values, as one change.
    /// Their dependencies run again in it, on today's inputs. Bridged providers are left alone.
    /// </summary>
    public static void Reset(this InheritedScope scope) => scope.Batch(() =>
    {
        foreach (var provider in scope.Subtree().SelectMany(each => each.Providers.InOrder()))
        {
            provider.ResetToInitial();
        }
    });

    /// <summary>
    /// Completes when everything committed so far in this root, and in the roots bridged into it, has reached this root's subscribers.
    /// A subscriber must not block on it: the task waits for that very subscriber.
    /// </summary>
    public static Task WhenDelivered(this InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        return scope.Tree.Upstreams.WhenDelivered();
    }

    /// <summary>
    /// Brings what this root shows of other roots up to date now, its dependents included. <c>Update</c> does so by itself: call this
    /// after writing to another root's provider through its handle. Inside a batch or a function of the store, it takes effect when that change ends.
    /// </summary>
    public static void CatchUp(this InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        scope.Tree.Upstreams.CatchUp();
    }

    private static Store StoreOf(InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        scope.ThrowIfDisposed();
        return scope.Store;
    }

    private static bool Call(Action writes)
    {
        writes();
        return true;
    }

    private static void RunOrElse(Action orElse, InheritedScope scope) =>
        AsyncVoid.Guard(orElse, exception => scope.ReportError(exception, stage: ErrorStage.Subscriber))();

    private static InvalidOperationException ReadOnly(InheritedObjectProvider provider) => new(
        $"The nearest provider of {provider.Slot}, in scope \"{provider.Scope!.Name}\", is a read-only {TypeNames.Of(provider.GetType())}. " +
        (provider.ReadOnlyRemedy ?? "Change it through its handle or what it depends on, provide it with Provide, or pass orElse."));
}
