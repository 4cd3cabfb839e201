using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// Reads what a scope sees now, without subscribing and without waiting for a writer. A provider is found by its exact type
/// and key: in the scope, each ancestor, then the hub.
/// </summary>
public static class ScopeReading
{
    /// <summary>The nearest <typeparamref name="T"/>.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public static T Get<T>(this InheritedScope scope, object? key = null)
        where T : notnull =>
        scope.Require<T>(key).Read<T>(scope);

    /// <summary>The nearest <typeparamref name="T"/>, or null if none is provided.</summary>
    public static T? Find<T>(this InheritedScope scope, object? key = null)
        where T : class =>
        scope.Resolve<T>(key)?.Read<T>(scope);

    /// <summary>Gets the nearest <typeparamref name="T"/>, and says whether one is provided.</summary>
    public static bool TryGet<T>(this InheritedScope scope, [MaybeNullWhen(false)] out T value, object? key = null)
        where T : notnull
    {
        var found = scope.Resolve<T>(key);
        value = found is null ? default : found.Read<T>(scope);
        return found is not null;
    }

    /// <summary>The nearest provider of <typeparamref name="T"/>. Through a bridge, it is the original.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public static InheritedObjectProvider<T> ProviderOf<T>(this InheritedScope scope, object? key = null)
        where T : notnull =>
        (InheritedObjectProvider<T>)scope.Require<T>(key).Provider;

    /// <summary>The nearest provider of <typeparamref name="T"/>, or null if there is none.</summary>
    public static InheritedObjectProvider<T>? MaybeProviderOf<T>(this InheritedScope scope, object? key = null)
        where T : notnull =>
        (InheritedObjectProvider<T>?)scope.Resolve<T>(key)?.Provider;

    internal static Registration? Resolve<T>(this InheritedScope scope, object? key, bool above = false)
    {
        ArgumentNullException.ThrowIfNull(scope);
        var found = scope.Tree.Resolve(scope, Slot.Of<T>(key), above);

        // Afterwards, as in the lookup itself.
        scope.ThrowIfDisposed();
        return found;
    }

    internal static Registration Require<T>(this InheritedScope scope, object? key, bool above = false) =>
        scope.Resolve<T>(key, above) ?? throw NotFound.Explain(scope, Slot.Of<T>(key), above);

    internal static T Read<T>(this Registration registration, InheritedScope from)
    {
        var value = ((ValueNode<T>)(registration.Node.IsRetired ? registration.Provider.Node! : registration.Node)).Read();
        if (registration.Scope.Tree != from.Tree)
        {
            from.Tree.Upstreams.KeepUpWith(registration.Scope.Store);
        }

        return value;
    }
}
