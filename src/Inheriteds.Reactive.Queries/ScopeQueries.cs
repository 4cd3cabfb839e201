using Inheriteds.Reactive.Queries.Caching;

namespace Inheriteds.Reactive.Queries;

/// <summary>Adds queries to a scope, and reads them in expressions.</summary>
public static class ScopeQueries
{
    /// <summary>Provides a query. Scopes find it as <see cref="Query{TKey, T}"/>, and it ends with this one.</summary>
    /// <param name="scope">Its owner.</param>
    /// <param name="fetch">Fetches a key's value. It serves all who ask, so it runs with the execution context that the root was made with.</param>
    /// <param name="options">Its key, and how it keeps and refreshes its entries.</param>
    /// <exception cref="InvalidOperationException">The scope already has a query of these types and this <see cref="QueryOptions.Key"/>.</exception>
    public static Query<TKey, T> ProvideQuery<TKey, T>(this InheritedScope scope, Func<TKey, CancellationToken, Task<T>> fetch, QueryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(fetch);
        return Provide<TKey, T>(scope, (key, _, token) => fetch(key, token), paging: null, options);
    }

    /// <summary>A query's entry, which is in use while this expression reads it. The query may be another root's.</summary>
    public static AsyncValue<T> Of<TKey, T>(this DependencyContext context, Query<TKey, T> query, TKey key)
    {
        ArgumentNullException.ThrowIfNull(context);
        ArgumentNullException.ThrowIfNull(query);
        return context.Of(query.Observe(key));
    }

    internal static Query<TKey, T> Provide<TKey, T>(InheritedScope scope, Fetcher<TKey, T> fetch, IPaging<TKey, T>? paging, QueryOptions? options)
    {
        ArgumentNullException.ThrowIfNull(scope);
        options ??= new();
        var name = options.Name ?? $"Query<{NameOf(typeof(TKey))}, {NameOf(typeof(T))}>{(options.Key is null ? "" : $"[{options.Key}]")}";
        if (!scope.IsDisposed && scope.MaybeProviderOf<Query<TKey, T>>(options.Key)?.Scope == scope)
        {
            throw new InvalidOperationException(
                $"Scope \"{scope.Name}\" already has a {name}, and a lookup could not tell two apart. Give each its own key, as in new QueryOptions {{ Key = \"archive\" }}.");
        }

        var cache = new CacheProvider<TKey, T>(scope, $"{name} cache", options, fetch, paging);
        try
        {
            var query = new Query<TKey, T>(scope, name, cache);
            scope.AddRange(cache, new Handle<Query<TKey, T>>(query, cache, new() { Name = name, Key = options.Key, HubEntry = options.HubEntry }));
            return query;
        }
        catch
        {
            cache.Dispose();
            throw;
        }
    }

    private static string NameOf(Type type) =>
        type.IsGenericType ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>" : type.Name;

    /// <summary>What lookups find. It never changes, so those who only look the query up are not woken by its entries.</summary>
    private sealed class Handle<TQuery>(TQuery query, IDisposable cache, ProviderOptions<TQuery> options) : InheritedObjectProvider<TQuery>(query, options)
    {
        protected override void Dispose(bool disposing)
        {
            cache.Dispose();
            base.Dispose(disposing);
        }
    }
}
