using System.Collections;

namespace Inheriteds;

/// <summary>Takes the place of the framework's, which cannot be indexed or sliced here.</summary>
internal readonly struct ArraySegment<T>(T[] array, int offset, int count) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => AsSpan()[index];

    public static implicit operator ArraySegment<T>(T[] array) => new(array, 0, array.Length);

    public ArraySegment<T> Slice(int start, int length) => new(array, offset + start, length);

    public Span<T> AsSpan() => new(array, offset, count);

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)new System.ArraySegment<T>(array, offset, count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
