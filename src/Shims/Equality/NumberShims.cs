using System.Numerics;

namespace Inheriteds;

internal static class NumberShims
{
    extension(double)
    {
        public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
    }

    extension(float)
    {
        public static bool IsFinite(float value) => !float.IsNaN(value) && !float.IsInfinity(value);
    }

    extension(decimal number)
    {
        public byte Scale => (byte)(decimal.GetBits(number)[3] >> 16);

        public static bool IsNegative(decimal value) => decimal.GetBits(value)[3] < 0;

        public static void GetBits(decimal value, Span<int> destination) => decimal.GetBits(value).CopyTo(destination);
    }

    extension(BigInteger)
    {
        public static long TrailingZeroCount(BigInteger value)
        {
            var bytes = value.ToByteArray();
            return Array.FindIndex(bytes, part => part != 0) is >= 0 and var first ? (8L * first) + UInt128.TrailingZeroCount(bytes[first]) : 0;
        }
    }
}
