using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;

namespace Inheriteds;

internal static class MemoryShims
{
    extension(Unsafe)
    {
        public static TTo BitCast<TFrom, TTo>(TFrom source)
            where TFrom : struct
            where TTo : struct => Unsafe.ReadUnaligned<TTo>(ref Unsafe.As<TFrom, byte>(ref source));
    }

    public static bool SequenceEqual<T>(this ReadOnlySpan<T> a, ReadOnlySpan<T> b, IEqualityComparer<T>? comparer)
    {
        if (comparer is null && typeof(T).IsPrimitive && Bits.Equal(a, b))
        {
            return true;
        }

        comparer ??= EqualityComparer<T>.Default;
        var same = 0;
        while (same < a.Length && same < b.Length && comparer.Equals(a[same], b[same]))
        {
            same++;
        }

        return same == a.Length && same == b.Length;
    }
}
