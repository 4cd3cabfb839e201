using System.Reactive.Concurrency;
using Inheriteds.Reactive.Async;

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
    /// </summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">A pure expression that gives the input.</param>
    /// <param name="load">Starts on the thread that changed the input, or on the scheduler after a debounce, with no lock held.</param>
    /// <param name="options">Its key, debounce and the rest.</param>
    public static AsyncProvider<T> ProvideAsync<TInput, T>(
        this InheritedScope scope, Func<DependencyContext, TInput> dependency, Func<TInput, CancellationToken, Task<T>> load, AsyncProviderOptions<T>? options = null)
    {
        ArgumentNullException.ThrowIfNull(load);
        options ??= new AsyncProviderOptions<T>();
        var loader = new Loader<T>(options.Debounce, options.Scheduler ?? DefaultScheduler.Instance);
        return scope.Add(new AsyncProvider<T>(loader, new ProviderOptions<AsyncValue<T>>
        {
            HubEntry = options.HubEntry,
            Key = options.Key,
            Name = options.Name,
            OnUpdate = options.OnUpdate,
            Dependencies = [ProviderDependency.On(dependency, (AsyncValue<T> state, TInput input) => loader.Begin(state, token => load(input, token)))],
        }));
    }
}
