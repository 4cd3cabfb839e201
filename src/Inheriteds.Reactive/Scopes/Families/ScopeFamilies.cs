using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Derived values that exist only while someone uses them.</summary>
public static class ScopeFamilies
{
    /// <summary>
    /// An expression's result and its changes. It runs only while the stream is subscribed to or read by another dependent, and once for
    /// all of them. What its first run throws goes to the caller of <c>Subscribe</c>. The stream completes with the scope.
    /// </summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">The expression.</param>
    /// <param name="comparer">Decides whether a result is a change. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    public static IObservable<T> Observe<T>(this InheritedScope scope, Func<DependencyContext, T> dependency, IEqualityComparer<T>? comparer = null)
    {
        Check<T>(scope, dependency);
        return new MemberStream<ValueTuple, T>(new ExpressionFamily<ValueTuple, T>(scope, _ => dependency, FamilyOptions.Default, comparer), default);
    }

    /// <summary>An expression's result for each key, reached through the returned handle. Keys are compared by value.</summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">The expression. It may read other members of the same family.</param>
    /// <param name="options">Its name, and how long it keeps an unused member.</param>
    public static ProviderFamily<TKey, T> ProvideFamily<TKey, T>(this InheritedScope scope, Func<DependencyContext, TKey, T> dependency, FamilyOptions? options = null)
    {
        Check<T>(scope, dependency);
        return new(new ExpressionFamily<TKey, T>(scope, key => context => dependency(context, key), options ?? FamilyOptions.Default, comparer: null));
    }

    /// <summary>
    /// The parts of a provider's keyed value, as a family. A write wakes only the members whose keys it has changed, however many are in use.
    /// </summary>
    /// <param name="provider">Holds the whole.</param>
    /// <param name="select">Gives a key's part. It must be pure.</param>
    /// <param name="changedKeys">Given an earlier whole and a later one, names at least the keys whose parts differ. It must be pure.</param>
    /// <param name="keyComparer">Tells which key is which. The default compares by value.</param>
    /// <param name="comparer">Decides whether a part has changed. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    public static ProviderFamily<TKey, TPart> SplitByKey<T, TKey, TPart>(
        this InheritedObjectProvider<T> provider,
        Func<T, TKey, TPart> select,
        Func<T, T, IEnumerable<TKey>> changedKeys,
        IEqualityComparer<TKey>? keyComparer = null,
        IEqualityComparer<TPart>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(select);
        ArgumentNullException.ThrowIfNull(changedKeys);
        return new(new SplitFamily<T, TKey, TPart>(provider, select, changedKeys, keyComparer, comparer));
    }

    private static void Check<T>(InheritedScope scope, Delegate dependency)
    {
        ArgumentNullException.ThrowIfNull(scope);
        ArgumentNullException.ThrowIfNull(dependency);
        Awaitables.RefuseAsync<T>(dependency);
        scope.ThrowIfDisposed();
    }
}
