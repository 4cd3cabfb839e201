using System.Runtime.InteropServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>Compares sequences of which only the type of the items is known.</summary>
internal static class Enumerables
{
    public static bool Equal<T>(IEnumerable<T> a, IEnumerable<T> b, Rule<T> rule, bool ordered, ref Budget budget, bool counted = false)
    {
        if (ordered && !(HasSpan(a) && HasSpan(b)))
        {
            return Sequences.Equal(a.GetEnumerator(), b.GetEnumerator(), rule, counted || IsCounted(a) || IsCounted(b), ref budget);
        }

        using var left = Read(a, counted);
        using var right = Read(b, counted);
        return Spans.Equal(left.Span, right.Span, rule, ordered, ref budget);
    }

    public static Items<T> Read<T>(IEnumerable<T> items, bool counted = false) =>
        !HasSpan(items) ? Items<T>.Enumerate(items, counted || IsCounted(items))
        : items is List<T> list ? new(CollectionsMarshal.AsSpan(list))
        : new(new ReadOnlySpan<T>((T[])items));

    public static bool IsCounted<T>(IEnumerable<T> items) => items is ICollection<T> or IReadOnlyCollection<T>;

    private static bool HasSpan<T>(IEnumerable<T> items) => items.GetType() == typeof(List<T>) || items is T[];
}
