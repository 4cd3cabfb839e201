using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive;

/// <summary>A value that can be updated, through this handle or from any scope that sees it.</summary>
public class InheritedProvider<T> : InheritedDataProvider<T>
    where T : notnull
{
    /// <summary>Creates the provider, to be added to a scope with <see cref="ScopeProviding.Add"/> or <see cref="ScopeProviding.AddRange"/>.</summary>
    public InheritedProvider(T initial, ProviderOptions<T>? options = null)
        : base(initial, options)
    {
    }

    /// <summary>
    /// How many committed changes were written to it, as opposed to derived by its dependencies.
    /// Compare it inside a batch to learn whether anyone has written since you last looked.
    /// </summary>
    public long WriteCount => (Node as StateNode<T>)?.WriteCount ?? 0;

    /// <inheritdoc cref="InheritedObjectProvider{T}.UpdateObject"/>
    public bool Update(Func<T, T> update) => UpdateObject(update);

    /// <summary>Replaces the value. To build on the current one, use <see cref="Update"/>, which loses no other thread's write.</summary>
    /// <returns>Whether the value changed.</returns>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    public bool Set(T value) => Write(null, value ?? throw Misuse.NullArgument(Name));

    /// <summary>Like <see cref="Update"/>, for a write that may come after disposal: it then does nothing.</summary>
    /// <returns>Whether the value changed; false once the provider is disposed.</returns>
    public bool TryUpdate(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return WriteIfAlive(update, default!) == WriteResult.Changed;
    }

    /// <summary>Puts back a value from another time, and runs all its dependencies on it in the same change, so that a saved order gets today's prices.</summary>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    public void Restore(T value) => Write(null, value ?? throw Misuse.NullArgument(Name), Written.Restored);
}
