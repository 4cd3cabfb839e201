namespace Inheriteds.Reactive.Collections;

/// <summary>Adds collections to a scope.</summary>
public static class ScopeCollections
{
    /// <summary>Provides keyed items, which scopes find as a <see cref="CollectionSnapshot{TItem, TKey}"/>.</summary>
    /// <param name="scope">Its owner.</param>
    /// <param name="key">Tells which item is which. It must be pure, and never give null.</param>
    /// <param name="items">The first items, and those that a reset goes back to. The last of a key wins.</param>
    /// <param name="options">The provider's own key, its dependencies and the rest.</param>
    public static CollectionProvider<TItem, TKey> ProvideCollection<TItem, TKey>(
        this InheritedScope scope, Func<TItem, TKey> key, IEnumerable<TItem>? items = null, ProviderOptions<CollectionSnapshot<TItem, TKey>>? options = null)
        where TItem : notnull
        where TKey : notnull =>
        scope.Add(new CollectionProvider<TItem, TKey>(key, items, options));
}
