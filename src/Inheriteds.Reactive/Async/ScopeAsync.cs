namespace Inheriteds.Reactive;

/// <summary>State that is loaded.</summary>
public static class ScopeAsync
{
    /// <summary>Provides an <see cref="AsyncValue{T}"/> that has no input: it loads now, and again on <see cref="AsyncProvider{T}.Refresh"/>.</summary>
    /// <param name="scope">Its owner.</param>
    /// <param name="load">Starts on the calling thread, with no lock held.</param>
    /// <param name="options">Its key, name and the rest.</param>
    public static AsyncProvider<T> ProvideAsync<T>(this InheritedScope scope, Func<CancellationToken, Task<T>> load, AsyncProviderOptions<T>? options = null)
    {
        ArgumentNullException.ThrowIfNull(load);
        return scope.ProvideAsync(static _ => 0, (_, token) => load(token), options);
    }

    /// <summary>
    /// Provides an <see cref="AsyncValue{T}"/> that loads now, and again whenever the expression's result changes.
    /// A change cancels the load under way, and a late answer is discarded. A failed load is a value, not an error of the scope.
    /// If the expression throws, the provider fails with that exception and drops its value.
    /// </summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">A pure expression that gives the input.</param>
    /// <param name="load">Starts with no lock held: on the thread that changed the input, or in the background after a debounce or another root's change.</param>
    /// <param name="options">Its key, debounce and the rest.</param>
    public static AsyncProvider<T> ProvideAsync<TInput, T>(
        this InheritedScope scope, Func<DependencyContext, TInput> dependency, Func<TInput, CancellationToken, Task<T>> load, AsyncProviderOptions<T>? options = null)
    {
        ArgumentNullException.ThrowIfNull(load);
        ArgumentNullException.ThrowIfNull(dependency);
        return scope.Add(AsyncProvider<T>.Create(dependency, load, options ?? new()));
    }
}
