using Inheriteds.Reactive.Changes;

namespace Inheriteds.Reactive;

/// <summary>A value that only its owner changes, through this handle. To the scopes that see it, it is read-only.</summary>
public sealed class InheritedObject<T> : InheritedObjectProvider<T>
    where T : notnull
{
    /// <summary>Creates the provider, to be added to a scope with <see cref="ScopeProviding.Add"/> or <see cref="ScopeProviding.AddRange"/>.</summary>
    public InheritedObject(T value, ProviderOptions<T>? options = null)
        : base(value, options)
    {
    }

    /// <summary>Puts another value in place of the current one.</summary>
    /// <returns>Whether the value changed.</returns>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    public bool Replace(T value) => Write(null, value ?? throw Misuse.NullArgument(Name));
}
