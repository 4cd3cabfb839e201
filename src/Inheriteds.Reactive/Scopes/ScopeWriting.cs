using System.ComponentModel;
using System.Runtime.CompilerServices;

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
            if (provider.WriteIfAlive(update, default!) is { } changed)
            {
                return changed;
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

        orElse();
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
        BatchesOf(scope).Run(
            static writes =>
            {
                writes();
                return true;
            },
            writes);
    }

    /// <summary>Runs reads and writes as one change, with no other writer in between, and returns the result.</summary>
    /// <exception cref="InvalidOperationException">The result is awaitable: a batch cannot span an await.</exception>
    public static TResult Batch<TResult>(this InheritedScope scope, Func<TResult> readsAndWrites)
    {
        ArgumentNullException.ThrowIfNull(readsAndWrites);
        Awaitables.RefuseType<TResult>();
        return BatchesOf(scope).Run(static body => Awaitables.Refuse(body()), readsAndWrites);
    }

    /// <summary>Not to be called: it makes an async lambda a compile-time error.</summary>
    [Obsolete(Awaitables.Refusal, error: true)]
    [EditorBrowsable(EditorBrowsableState.Never)]
    [OverloadResolutionPriority(1)]
    public static void Batch<T>(this InheritedScope scope, Func<T> writes, bool _ = false)
        where T : Task =>
        throw new InvalidOperationException(Awaitables.Refusal);

    /// <summary>
    /// Puts the providers of this scope and those below back to their initial values, as one change.
    /// Their dependencies run again in it, on today's inputs. Bridged providers are left alone.
    /// </summary>
    public static void Reset(this InheritedScope scope) => scope.Batch(() =>
    {
        foreach (var provider in scope.Subtree().SelectMany(each => each.Providers))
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
        return scope.Tree.WhenDelivered();
    }

    private static Batches BatchesOf(InheritedScope scope)
    {
        ArgumentNullException.ThrowIfNull(scope);
        scope.ThrowIfDisposed();
        return scope.Store.Batches;
    }

    private static InvalidOperationException ReadOnly(InheritedObjectProvider provider) => new(
        $"The nearest provider of {provider.Slot}, in scope \"{provider.Scope!.Name}\", is a read-only {TypeNames.Of(provider.GetType())}. " +
        "Change it through its handle or what it depends on, provide it with Provide, or pass orElse.");
}
