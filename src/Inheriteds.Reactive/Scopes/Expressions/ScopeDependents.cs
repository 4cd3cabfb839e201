using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// Expressions that run again when what they read changes. An expression must be pure. It runs once when it is added, when what
/// it throws goes to the caller; later it keeps its last good result, its readers are held back, and the exception goes to <see cref="InheritedScope.Errors"/>.
/// </summary>
public static class ScopeDependents
{
    /// <summary>Provides an expression's result, read-only and found by its type. It must not be null.</summary>
    public static InheritedDataProvider<T> Derive<T>(this InheritedScope scope, Func<DependencyContext, T> dependency, ProviderOptions<T>? options = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(dependency);
        Awaitables.RefuseAsync<T>(dependency);
        if (options?.Dependencies is { Count: > 0 })
        {
            throw new ArgumentException(
                "A derived value is its expression's result, so it takes no Dependencies. Read those sources in the expression, or use ProvideData.", nameof(options));
        }

        return scope.Add(new InheritedDataProvider<T>(options ?? ProviderOptions<T>.Default, dependency, isFoundByType: true));
    }

    /// <summary>An expression's result, which may be null, reached only through the returned handle. It lasts until that or the scope is disposed.</summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">The expression.</param>
    /// <param name="comparer">Decides whether a result is a change. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    /// <param name="name">Its name in messages.</param>
    public static InheritedDataProvider<T> Compute<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, IEqualityComparer<T>? comparer = null, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(dependency);
        Awaitables.RefuseAsync<T>(dependency);
        var options = comparer is null && name is null ? Computed<T>.Options : new() { Comparer = comparer, Name = name ?? Computed<T>.Options.Name };
        return scope.Add(new InheritedDataProvider<T>(options, dependency, isFoundByType: false));
    }

    /// <summary>Runs a side effect whenever an expression's result changes. The listener is a subscriber: it holds no lock, and may write.</summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">The expression.</param>
    /// <param name="listener">The side effect.</param>
    /// <param name="notifyOnInit">Whether the listener also gets the first result, before this returns.</param>
    /// <returns>Stops the listener, and lets go of all that the expression reads. Disposing the scope does so too.</returns>
    public static IDisposable Listen<T>(this InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, bool notifyOnInit = true) =>
        Listener<T>.Start(scope, dependency, listener, thread: null, notifyOnInit, comparer: null);

    private static class Computed<T>
    {
        public static readonly ProviderOptions<T> Options = new() { Name = $"Compute<{TypeNames.Of(typeof(T))}>" };
    }
}
