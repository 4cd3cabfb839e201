namespace Inheriteds.Reactive;

/// <summary>A read-only value, moved by its dependencies.</summary>
public class InheritedDataProvider<T> : InheritedObjectProvider<T>
{
    /// <summary>Creates the provider, to be added to a scope with <see cref="ScopeProviding.Add"/> or <see cref="ScopeProviding.AddRange"/>.</summary>
    public InheritedDataProvider(T initial, ProviderOptions<T>? options = null)
        : base(initial, options)
    {
    }

    internal InheritedDataProvider(ProviderOptions<T> options, Func<DependencyContext, T> expression, bool isFoundByType)
        : base(options, expression) => IsFoundByType = isFoundByType;
}
