using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inheriteds.Equality.Leaves;

/// <summary>Compares the memory of values that hold no references.</summary>
internal static class Bits
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal(decimal a, decimal b) => Unsafe.BitCast<decimal, Int128>(a) == Unsafe.BitCast<decimal, Int128>(b);

    /// <summary>False too if the spans are longer than a span of bytes can be.</summary>
    public static bool Equal<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b) =>
        a.Length <= int.MaxValue / Unsafe.SizeOf<T>() && BytesOf(a).SequenceEqual(BytesOf(b));

    private static ReadOnlySpan<byte> BytesOf<T>(ReadOnlySpan<T> values) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(values)), values.Length * Unsafe.SizeOf<T>());
}
