namespace Inheriteds;

internal static class SequenceShims
{
    public static Span<T> AsSpan<T>(this T[] array, Range range) => array.AsSpan()[range];

    public static ReadOnlySpan<byte> TrimStart(this ReadOnlySpan<byte> span, ReadOnlySpan<byte> trimElements)
    {
        while (!span.IsEmpty && trimElements.IndexOf(span[0]) >= 0)
        {
            span = span[1..];
        }

        return span;
    }
}
