using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Adds providers to a scope, which then owns them. A scope holds one provider of each type and key.</summary>
public static class ScopeProviding
{
    /// <summary>Provides a value that any scope that sees it may update.</summary>
    public static InheritedProvider<T> Provide<T>(this InheritedScope scope, T initial, ProviderOptions<T>? options = null)
        where T : notnull =>
        scope.Add(new InheritedProvider<T>(initial, options));

    /// <summary>Provides a read-only value, which only its dependencies move.</summary>
    public static InheritedDataProvider<T> ProvideData<T>(this InheritedScope scope, T initial, ProviderOptions<T>? options = null)
        where T : notnull =>
        scope.Add(new InheritedDataProvider<T>(initial, options));

    /// <summary>Provides a value that its owner replaces through the returned handle. Scopes cannot update it.</summary>
    public static InheritedObject<T> ProvideObject<T>(this InheritedScope scope, T value, ProviderOptions<T>? options = null)
        where T : notnull =>
        scope.Add(new InheritedObject<T>(value, options));

    /// <summary>Adds a provider that you made, and runs its dependencies once. If that throws, nothing is added.</summary>
    /// <exception cref="ProviderNotFoundException">It depends on a type that is not provided.</exception>
    /// <exception cref="DependencyCycleException">It would close a cycle.</exception>
    public static TProvider Add<TProvider>(this InheritedScope scope, TProvider provider)
        where TProvider : InheritedObjectProvider
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(scope);
        Addition.Of([provider], scope);
        return provider;
    }

    /// <summary>Adds providers as one change: all of them or none. They may depend on each other in any order.</summary>
    /// <exception cref="ProviderNotFoundException">One depends on a type that is not provided.</exception>
    /// <exception cref="DependencyCycleException">They would close a cycle.</exception>
    public static void AddRange(this InheritedScope scope, params InheritedObjectProvider[] providers)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(providers);
        if (Array.IndexOf(providers, null) is >= 0 and var index)
        {
            throw new ArgumentNullException(nameof(providers), $"Provider {index} is null, so none was added. Leave it out of the list.");
        }

        Addition.Of(providers, scope);
    }

    /// <summary>
    /// Shows here the provider that <paramref name="from"/> sees now. Writes go to the original. From another root, each change
    /// arrives as a change of this root, whose loads and subscribers follow in the background; <see cref="ScopeWriting.WhenDelivered"/> covers it.
    /// </summary>
    /// <returns>Ends the bridge. It also ends with this scope, and with the provider.</returns>
    /// <exception cref="ProviderNotFoundException"><paramref name="from"/> sees no such provider.</exception>
    public static IDisposable Bridge<T>(this InheritedScope scope, InheritedScope from, object? key = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(from);
        return scope.Bridge(from.ProviderOf<T>(key));
    }

    /// <summary>Shows another scope's provider here, under its own type and key, as <see cref="Bridge{T}"/> does.</summary>
    /// <returns>Ends the bridge. It also ends with this scope, and with the provider.</returns>
    public static IDisposable Bridge(this InheritedScope scope, InheritedObjectProvider provider)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(provider);
        return provider is { IsAdded: true, IsFoundByType: true }
            ? Scopes.Bridge.Open(scope, provider)
            : throw new ArgumentException(
                $"{provider.Name} cannot be bridged, as no scope finds it by type. Add it to a scope first; for a computed value, use Derive.", nameof(provider));
    }

    /// <summary>
    /// Shows here every provider that <paramref name="from"/> has of its own now, as a user's root shows the app's. Each costs nothing until
    /// it is used. Call it again to add those that have come since.
    /// </summary>
    /// <exception cref="ArgumentException">Both scopes are in one root.</exception>
    public static void BridgeAll(this InheritedScope scope, InheritedScope from)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(from);
        if (scope.Tree == from.Tree)
        {
            throw new ArgumentException(
                $"Scope \"{from.Name}\" is in the same root as \"{scope.Name}\". Give its providers HubEntry = true, or bridge them one by one.", nameof(from));
        }

        WholeBridge.Open(scope, from);
    }
}
