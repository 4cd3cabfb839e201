namespace Inheriteds.Reactive.Collections;

/// <summary>Adds collections to a scope.</summary>
public static class ScopeCollections
{
    /// <summary>Provides keyed items, which scopes find as a <see cref="CollectionSnapshot{TItem, TKey}"/>.</summary>
    public static CollectionProvider<TItem, TKey> ProvideCollection<TItem, TKey>(
        this InheritedScope scope, Func<TItem, TKey> key, IEnumerable<TItem>? items = null, ProviderOptions<CollectionSnapshot<TItem, TKey>>? options = null)
        where TItem : notnull
        where TKey : notnull =>
        scope.Add(new CollectionProvider<TItem, TKey>(key, items, options));
}
