using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Queries;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

// A query's entries go with their ages, as the server's clock and the browser's differ.
public static partial class StateHandOver
{
    private const DynamicallyAccessedMemberTypes Serialized = DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>
    /// Gives the query the entries that were handed over, so that it does not fetch them again, and marks it for the next hand-over.
    /// Call it right after providing.
    /// </summary>
    /// <param name="query">A query of this user's. Its types and name tell it from the others in the page.</param>
    /// <param name="services">This user's services.</param>
    /// <param name="renderMode">The pages that may take it over. By default, both Server and WebAssembly.</param>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    [DynamicDependency(Serialized, typeof(CachedValue<,>))]
    [DynamicDependency(Serialized, typeof(Paged<>))]
    public static Query<TKey, T> HandOver<TKey, T>(this Query<TKey, T> query, IServiceProvider services, IComponentRenderMode? renderMode = null) =>
        Mark(query, services, new StateCodec<CachedValue<TKey, T>[]>([]), renderMode);

    /// <summary>Hands a query's entries over with a given JSON contract, such as a source-generated one.</summary>
    public static Query<TKey, T> HandOver<TKey, T>(
        this Query<TKey, T> query, IServiceProvider services, JsonTypeInfo<CachedValue<TKey, T>[]> typeInfo, IComponentRenderMode? renderMode = null) =>
        Mark(query, services, new StateCodec<CachedValue<TKey, T>[]>([], typeInfo), renderMode);

    private static Query<TKey, T> Mark<TKey, T>(Query<TKey, T> query, IServiceProvider services, StateCodec<CachedValue<TKey, T>[]> codec, IComponentRenderMode? renderMode)
    {
        ArgumentNullException.ThrowIfNull(query);
        if (query.Scope.HandOverText(services, NameOf<Query<TKey, T>>(query), Give, renderMode) is { } text)
        {
            try
            {
                query.Import(codec.Decode(Encoding.UTF8.GetBytes(text)).Value);
            }
            catch (PersistenceException cause)
            {
                query.Scope.ReportError(cause);
            }
        }

        return query;

        Task<string?> Give() => Task.FromResult(query.Export() is { Count: > 0 } values ? Encoding.UTF8.GetString(codec.Encode([.. values])) : null);
    }
}
