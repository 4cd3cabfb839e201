using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inheriteds.Equality.Trees;

/// <summary>Compares runs of values that hold no references.</summary>
internal static class Bytes
{
#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Equal<T>(ref T a, ref T b, int count) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref a), count * Unsafe.SizeOf<T>())
            .SequenceEqual(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref b), count * Unsafe.SizeOf<T>()));
#else
    // On older runtimes, a span can point into an object only while that is pinned.
    public static unsafe bool Equal<T>(ref T a, ref T b, int count)
    {
        fixed (byte* left = &Unsafe.As<T, byte>(ref a), right = &Unsafe.As<T, byte>(ref b))
        {
            return new ReadOnlySpan<byte>(left, count * Unsafe.SizeOf<T>()).SequenceEqual(new(right, count * Unsafe.SizeOf<T>()));
        }
    }
#endif
}
