namespace Inheriteds.Reactive.Blazor;

/// <summary>Awaits and refreshes the async provider that a scope sees, for a page that has no handle to it.</summary>
public static class ScopeLoads
{
    /// <summary>The nearest <see cref="AsyncValue{T}"/>'s value, once no load is under way. It fails with the load's error, and is cancelled if the provider ends first.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    public static async Task<T> WhenLoaded<T>(this InheritedScope scope, object? key = null)
    {
        if (scope.ProviderOf<AsyncValue<T>>(key) is AsyncProvider<T> provider)
        {
            var value = await provider.WhenLoaded().ConfigureAwait(false);

            // Through a bridge, this root shows it a moment later.
            await scope.WhenDelivered().ConfigureAwait(false);
            return value;
        }

        var settled = new TaskCompletionSource<AsyncValue<T>>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var subscription = scope.Of<AsyncValue<T>>(key).Subscribe(state => _ = state.IsLoading || settled.TrySetResult(state), () => settled.TrySetCanceled());
        var outcome = await settled.Task.ConfigureAwait(false);
        return outcome.Error is { } error ? await Task.FromException<T>(error).ConfigureAwait(false) : outcome.Value!;
    }

    /// <summary>Has the nearest async provider of <typeparamref name="T"/> load again. It does nothing once that provider has ended.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided.</exception>
    /// <exception cref="InvalidOperationException">The nearest <see cref="AsyncValue{T}"/> has no load behind it.</exception>
    public static void Refresh<T>(this InheritedScope scope, object? key = null)
    {
        var found = scope.ProviderOf<AsyncValue<T>>(key);
        if (found is not AsyncProvider<T> provider)
        {
            throw new InvalidOperationException($"{found.Name} has no load to run again. Provide it with ProvideAsync.");
        }

        if (!provider.IsDisposed)
        {
            provider.Refresh();
        }
    }
}
