using System.Collections.Concurrent;
using System.Reflection;

namespace Inheriteds;

/// <summary>Before .NET 6, a <see cref="ConcurrentDictionary{TKey, TValue}"/> has no property for its comparer.</summary>
internal static class HiddenComparer
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    /// <summary>What reads it from a collection of this framework type. None for any other type.</summary>
    public static IEnumerable<Func<object?, object>> ReadersFor(Type type) =>
        !type.IsGenericType || type.GetGenericTypeDefinition() != typeof(ConcurrentDictionary<,>) || type.GetProperty("Comparer") is not null ? []
        : type.GetField("_comparer", Private) is { } own ? [own.GetValue]
        : type.GetField("m_tables", Private) is { } tables && tables.FieldType.GetField("m_comparer", Private) is { } inner ? [map => inner.GetValue(tables.GetValue(map))]
        : [];
}
