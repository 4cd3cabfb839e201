using System.Numerics;

namespace Inheriteds;

/// <summary>As much of an unsigned 128-bit integer as exact numbers need.</summary>
internal readonly record struct UInt128(ulong Upper, ulong Lower)
{
    public static implicit operator UInt128(ulong value) => new(0, value);

    public static explicit operator ulong(UInt128 value) => value.Lower;

    public static UInt128 operator >>(UInt128 value, int bits) => (bits &= 127) switch
    {
        0 => value,
        < 64 => new(value.Upper >> bits, (value.Lower >> bits) | (value.Upper << (64 - bits))),
        _ => value.Upper >> (bits - 64),
    };

    public static int TrailingZeroCount(UInt128 value)
    {
        var zeros = value.Lower == 0 ? 64 : 0;
        for (var rest = zeros == 0 ? value.Lower : value.Upper; (rest & 1) == 0 && zeros < 128; rest >>= 1)
        {
            zeros++;
        }

        return zeros;
    }

    public static UInt128 CreateTruncating(BigInteger value) => new((ulong)((value >> 64) & ulong.MaxValue), (ulong)(value & ulong.MaxValue));

    // Long division by digits of 32 bits, so that a remainder and the next digit fit in 64.
    public static (UInt128 Quotient, uint Remainder) DivRem(UInt128 left, uint right)
    {
        var middle = ((left.Upper % right) << 32) | (left.Lower >> 32);
        var low = ((middle % right) << 32) | (uint)left.Lower;
        return (new(left.Upper / right, ((middle / right) << 32) | (low / right)), (uint)(low % right));
    }
}
