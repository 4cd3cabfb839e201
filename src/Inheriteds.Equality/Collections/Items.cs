using System.Buffers;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>A collection's items as a span: over its own array where it has one, otherwise over a pooled copy.</summary>
internal readonly ref struct Items<T>
{
    private readonly T[]? _rented;

    public Items(ReadOnlySpan<T> span) => Span = span;

    private Items(T[] rented, int count)
    {
        _rented = rented;
        Span = new(rented, 0, count);
    }

    public ReadOnlySpan<T> Span { get; }

    public static Items<T> Copy(ICollection<T> collection)
    {
        var count = collection.Count;
        var rented = ArrayPool<T>.Shared.Rent(count);
        collection.CopyTo(rented, 0);
        return new(rented, count);
    }

    public static Items<T> Enumerate(IEnumerable<T> items, bool counted)
    {
        var rented = ArrayPool<T>.Shared.Rent(16);
        var count = 0;
        foreach (var item in items)
        {
            Sequences.CheckLength(count + 1, counted);
            if (count == rented.Length)
            {
                using var full = new Items<T>(rented, count);
                rented = ArrayPool<T>.Shared.Rent(2 * count);
                full.Span.CopyTo(rented);
            }

            rented[count++] = item;
        }

        return new(rented, count);
    }

    public void Dispose()
    {
        if (_rented is not null)
        {
            if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
            {
                Array.Clear(_rented, 0, Span.Length);
            }

            ArrayPool<T>.Shared.Return(_rented);
        }
    }
}
