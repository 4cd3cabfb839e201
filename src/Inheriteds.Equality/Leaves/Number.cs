using System.Numerics;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>The exact value of any built-in number: ± odd × 2^twos ÷ 5^fifths. Only a decimal has fifths.</summary>
internal readonly struct Number : IEquatable<Number>
{
    // Five has an inverse modulo 2^64, so the hash can divide by it and comes out the same at every scale.
    private const ulong InverseOfFive = 0xCCCCCCCCCCCCCCCD;

    // A power of two that no finite number has: marks the infinities and NaN.
    private const int NotFinite = int.MinValue;

    private readonly UInt128 _odd;
    private readonly int _twos;
    private readonly int _fifths;
    private readonly bool _negative;

    // The bits of a BigInteger's odd part above the first 128.
    private readonly BigInteger _high;

    private Number(bool negative, UInt128 magnitude, int twos = 0, int fifths = 0, BigInteger high = default)
    {
        if (magnitude != 0)
        {
            var zeros = (int)UInt128.TrailingZeroCount(magnitude);
            (_negative, _odd, _twos, _fifths, _high) = (negative, magnitude >> zeros, twos + zeros, fifths, high);
        }
    }

    public ulong Hash
    {
        get
        {
            var odd = (ulong)_odd;
            for (var i = 0; i < _fifths; i++)
            {
                odd *= InverseOfFive;
            }

            // Above 96 bits no decimal can share the value, so the rest of the bits may count.
            var wide = _odd >> 96 == 0 && _high.IsZero ? 0 : (ulong)(_odd >> 64) + Hashing.Widen(_high.GetHashCode());
            return Hashing.Combine(Hashing.Mix(odd) + wide, ((ulong)_twos << 1) | (_negative ? 1UL : 0));
        }
    }

    public static Number Of<T>(T value) => TryOf(value, out var number) ? number : throw new ArgumentException($"{typeof(T)} is not a number.", nameof(value));

    /// <summary>Goes by the static type, so that the JIT keeps one branch and boxes nothing.</summary>
    public static bool TryOf<T>(T value, out Number number)
    {
        Number? found =
            typeof(T) == typeof(int) ? Signed((int)(object)value!)
            : typeof(T) == typeof(long) ? Signed((long)(object)value!)
            : typeof(T) == typeof(short) ? Signed((short)(object)value!)
            : typeof(T) == typeof(sbyte) ? Signed((sbyte)(object)value!)
            : typeof(T) == typeof(nint) ? Signed((nint)(object)value!)
            : typeof(T) == typeof(uint) ? new(false, (uint)(object)value!)
            : typeof(T) == typeof(ulong) ? new(false, (ulong)(object)value!)
            : typeof(T) == typeof(ushort) ? new(false, (ushort)(object)value!)
            : typeof(T) == typeof(byte) ? new(false, (byte)(object)value!)
            : typeof(T) == typeof(nuint) ? new(false, (nuint)(object)value!)
            : typeof(T) == typeof(double) ? Binary((double)(object)value!)
            : typeof(T) == typeof(float) ? Binary((float)(object)value!)
            : typeof(T) == typeof(decimal) ? Scaled((decimal)(object)value!)
            : typeof(T) == typeof(BigInteger) ? Big((BigInteger)(object)value!)
#if NET
            : typeof(T) == typeof(Int128) && (Int128)(object)value! is var wide ? new(wide < 0, (UInt128)(wide < 0 ? -wide : wide))
            : typeof(T) == typeof(UInt128) ? new(false, (UInt128)(object)value!)
            : typeof(T) == typeof(Half) ? Binary((double)(Half)(object)value!)
#endif
            : null;
        number = found.GetValueOrDefault();
        return found.HasValue;
    }

    public bool Equals(Number other) =>
        _negative == other._negative && _twos == other._twos && _high == other._high
        && (_fifths >= other._fifths ? HasOddPartOf(other) : other.HasOddPartOf(this));

    public override bool Equals(object? obj) => obj is Number other && Equals(other);

    public override int GetHashCode() => Hashing.Fold(Hash);

    private static Number Signed(long value) => new(value < 0, (ulong)(value < 0 ? -value : value));

    private static Number Binary(double value)
    {
        if (!double.IsFinite(value))
        {
            return new(value < 0, double.IsNaN(value) ? 3U : 1U, NotFinite);
        }

        var bits = BitConverter.DoubleToUInt64Bits(value);
        var (exponent, fraction) = ((int)(bits >> 52) & 0x7FF, bits & ((1UL << 52) - 1));
        return exponent == 0 ? new(value < 0, fraction, -1074) : new(value < 0, fraction | (1UL << 52), exponent - 1075);
    }

    private static Number Scaled(decimal value)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        return new(decimal.IsNegative(value), new UInt128((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]), -value.Scale, value.Scale);
    }

    private static Number Big(BigInteger value)
    {
        var twos = (int)BigInteger.TrailingZeroCount(value);
        var odd = BigInteger.Abs(value) >> twos;
        return new(value.Sign < 0, UInt128.CreateTruncating(odd), twos, high: odd >> 128);
    }

    private bool HasOddPartOf(Number fewerFifths)
    {
        var odd = _odd;
        for (var i = fewerFifths._fifths; i < _fifths; i++)
        {
            (odd, var remainder) = UInt128.DivRem(odd, 5);
            if (remainder != 0)
            {
                return false;
            }
        }

        return odd == fewerFifths._odd;
    }
}
