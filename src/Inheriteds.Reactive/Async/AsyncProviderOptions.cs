using System.Reactive.Concurrency;

namespace Inheriteds.Reactive;

/// <summary>How an async provider is found, and when it loads.</summary>
public sealed record AsyncProviderOptions<T>
{
    /// <inheritdoc cref="ProviderOptions{T}.HubEntry"/>
    public bool HubEntry { get; init; }

    /// <inheritdoc cref="ProviderOptions{T}.Key"/>
    public object? Key { get; init; }

    /// <inheritdoc cref="ProviderOptions{T}.Name"/>
    public string? Name { get; init; }

    /// <inheritdoc cref="ProviderOptions{T}.OnUpdate"/>
    public Action<StateChange<AsyncValue<T>>>? OnUpdate { get; init; }

    /// <summary>How long the input must rest after a change before it is loaded. The first load and a refresh do not wait. The default is zero.</summary>
    public TimeSpan Debounce
    {
        get;
        init => field = value >= TimeSpan.Zero ? value : throw new ArgumentOutOfRangeException(nameof(Debounce), value, "Debounce cannot be negative. Leave it unset to load at once.");
    }

    /// <summary>Times the debounce, and starts the load after it. The default is Rx's <see cref="DefaultScheduler"/>.</summary>
    public IScheduler? Scheduler { get; init; }

    /// <summary>
    /// A load starts only once the cancelled one before it has ended, for a resource that allows one call at a time.
    /// If other providers use it too, set <see cref="Resource"/> instead. The default is false.
    /// </summary>
    public bool WaitForCancelled { get; init; }

    /// <summary>
    /// What the load uses that allows one call at a time, such as a <c>DbContext</c>. The loads of all providers that name the same object
    /// run one after another, cancelled ones included. The default is none.
    /// </summary>
    public object? Resource { get; init; }
}
