using System.Diagnostics.CodeAnalysis;
using System.Reactive.Linq;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DynamicData;
using DynamicData.Kernel;
using Inheriteds.Equality;
using Inheriteds.Reactive.Collections;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Layouts;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis;

/// <summary>Shares keyed collections between processes, item by item.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class SharedCollections
{
    private static readonly ConditionalWeakTable<InheritedObjectProvider, object> Families = [];
    private static JsonSerializerOptions? _reflection;

    /// <summary>Reads the named collection from Redis, provides it as a <see cref="CollectionSnapshot{TItem, TKey}"/>, and follows its changes. An update sends only the items that it changes.</summary>
    /// <param name="scope">Its owner, usually the app's root.</param>
    /// <param name="redis">The app's own connection, which is never disposed here.</param>
    /// <param name="name">Any text. Processes that give the same name share one collection.</param>
    /// <param name="key">Tells which item is which. It must be pure, and never give null.</param>
    /// <param name="items">What is stored if Redis has nothing by that name.</param>
    /// <param name="options">Its deadline, migrations and the rest.</param>
    /// <exception cref="SharedStateException">Redis could not be read before the deadline, and nothing was provided.</exception>
    [RequiresUnreferencedCode(ScopeSharing.UsesReflection)]
    [RequiresDynamicCode(ScopeSharing.UsesReflection)]
    public static Task<SharedProvider<CollectionSnapshot<TItem, TKey>>> ProvideSharedCollectionAsync<TItem, TKey>(
        this InheritedScope scope, IConnectionMultiplexer redis, string name, Func<TItem, TKey> key, IEnumerable<TItem>? items = null, SharedOptions? options = null)
        where TItem : notnull
        where TKey : notnull
    {
        _reflection ??= new() { IncludeFields = true, TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        return Share(scope, redis, name, key, items, new([], options?.StoredForm), _reflection, options);
    }

    /// <summary>Shares a collection with a given JSON contract for an array of its items. The contract's context must know <typeparamref name="TKey"/> too.</summary>
    /// <exception cref="SharedStateException">Redis could not be read before the deadline, and nothing was provided.</exception>
    public static Task<SharedProvider<CollectionSnapshot<TItem, TKey>>> ProvideSharedCollectionAsync<TItem, TKey>(
        this InheritedScope scope, IConnectionMultiplexer redis, string name, Func<TItem, TKey> key, IEnumerable<TItem>? items, JsonTypeInfo<TItem[]> typeInfo, SharedOptions? options = null)
        where TItem : notnull
        where TKey : notnull =>
        Share(scope, redis, name, key, items, new([], typeInfo, options?.StoredForm), typeInfo.Options, options);

    /// <summary>The key's item, or none while it is absent. It emits only when that item changes, and costs nothing when another does.</summary>
    public static IObservable<Optional<TItem>> ItemOf<TItem, TKey>(this SharedProvider<CollectionSnapshot<TItem, TKey>> collection, TKey key)
        where TItem : notnull
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(collection);
        ArgumentNullException.ThrowIfNull(key);
        var family = Families.GetValue(collection, _ => collection.SplitByKey<CollectionSnapshot<TItem, TKey>, TKey, Optional<TItem>>(
            static (all, key) => all.Lookup(key),
            static (earlier, later) => later.KeysTouchedSince(earlier),
            EqualityComparer<TKey>.Default,
            EqualityComparer<Optional<TItem>>.Create(AreSame)));
        return ((ProviderFamily<TKey, Optional<TItem>>)family).Observe(key);
    }

    /// <summary>The current items, even if there are none, then one change set for each change.</summary>
    public static IObservable<IChangeSet<TItem, TKey>> Connect<TItem, TKey>(this SharedProvider<CollectionSnapshot<TItem, TKey>> collection)
        where TItem : notnull
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(collection);
        return Observable.Defer(() =>
        {
            var last = collection.Value.Clear();
            return collection.Select(all => Changes(Interlocked.Exchange(ref last, all), all));
        });
    }

    private static ChangeSet<TItem, TKey> Changes<TItem, TKey>(CollectionSnapshot<TItem, TKey> earlier, CollectionSnapshot<TItem, TKey> later)
        where TItem : notnull
        where TKey : notnull => new(
        from key in later.KeysTouchedSince(earlier)
        let before = earlier.Lookup(key)
        let after = later.Lookup(key)
        where !AreSame(before, after)
        select !after.HasValue ? new Change<TItem, TKey>(ChangeReason.Remove, key, before.Value)
            : new Change<TItem, TKey>(before.HasValue ? ChangeReason.Update : ChangeReason.Add, key, after.Value, before));

    private static bool AreSame<TItem>(Optional<TItem> a, Optional<TItem> b)
        where TItem : notnull =>
        a.HasValue == b.HasValue && (!a.HasValue || EqualoneComparer.Exact<TItem>().Equals(a.Value, b.Value));

    private static Task<SharedProvider<CollectionSnapshot<TItem, TKey>>> Share<TItem, TKey>(
        InheritedScope scope, IConnectionMultiplexer redis, string name, Func<TItem, TKey> key, IEnumerable<TItem>? items, StateCodec<TItem[]> codec, JsonSerializerOptions json, SharedOptions? options)
        where TItem : notnull
        where TKey : notnull
    {
        var names = json.TryGetTypeInfo(typeof(TKey), out var contract)
            ? new ItemNames<TKey>((JsonTypeInfo<TKey>)contract)
            : throw new ArgumentException($"The JSON context has no contract for the key. Add [JsonSerializable(typeof({typeof(TKey).Name}))] to it.", nameof(key));

        // Only a provider makes snapshots.
        using var local = new CollectionProvider<TItem, TKey>(key, items);
        return ScopeSharing.Share(scope, redis, name, local.Value, guard => new ItemsLayout<TItem, TKey>(key, names, codec, guard), options);
    }
}
