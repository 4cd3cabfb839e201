namespace Inheriteds.Reactive;

/// <summary>How a provider is found, compared and kept up to date.</summary>
public sealed record ProviderOptions<T>
{
    /// <summary>Also enters it in the hub, so that scopes in other branches find it. The default is false.</summary>
    public bool HubEntry { get; init; }

    /// <summary>Tells it from other providers of the same type. Keys are compared by value. The default is none.</summary>
    public object? Key { get; init; }

    /// <summary>Its name in messages. The default is its type and key.</summary>
    public string? Name { get; init; }

    /// <summary>Decides whether a new value is a change. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</summary>
    public IEqualityComparer<T>? Comparer { get; init; }

    /// <summary>What updates it when other things change. Those whose inputs changed run in this order. The default is none.</summary>
    public IReadOnlyList<ProviderDependency<T>> Dependencies { get; init; } = [];

    /// <summary>Called with each change, before the subscribers. It may write. The default is none.</summary>
    public Action<StateChange<T>>? OnUpdate { get; init; }

    internal static ProviderOptions<T> Default { get; } = new();
}
