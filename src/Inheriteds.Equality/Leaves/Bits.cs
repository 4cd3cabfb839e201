using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inheriteds.Equality.Trees;

namespace Inheriteds.Equality.Leaves;

/// <summary>Compares the memory of values that hold no references.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(decimal a, decimal b) => Unsafe.BitCast<decimal, UInt128>(a) == Unsafe.BitCast<decimal, UInt128>(b);

    /// <summary>False too if the spans are longer than a span of bytes can be.</summary>
    public static bool Equal<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b) =>
        a.Length == b.Length && a.Length <= int.MaxValue / Unsafe.SizeOf<T>() && Bytes.Equal(ref MemoryMarshal.GetReference(a), ref MemoryMarshal.GetReference(b), a.Length);
}
