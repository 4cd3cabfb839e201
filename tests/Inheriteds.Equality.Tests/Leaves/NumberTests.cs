using System.Numerics;

namespace Inheriteds.Equality.Tests;

public class NumberTests
{
    [Fact]
    public void A_whole_number_equals_itself_in_every_type()
    {
        object[] signed = [(sbyte)-6, (short)-6, -6L, (nint)(-6), (BigInteger)(-6), -6f, -6.0, -6.00m];
        object[] unsigned = [(byte)6, (ushort)6, 6U, 6UL, (nuint)6];
        Assert.All(signed, number => EqualUnder("SDU", -6, number));
        Assert.All(unsigned, number => EqualUnder("SDU", 6, number));
        EqualUnder("SDU", 0, BigInteger.Zero);
        EqualUnder("SDU", 0m, -0.0);
    }

#if NET // .NET Framework has none of these types.
    [Fact]
    public void The_widest_and_narrowest_numbers_go_by_their_value_too()
    {
        Assert.All<object>([(Int128)(-6), (Half)(-6)], number => EqualUnder("SDU", -6, number));
        EqualUnder("SDU", 6, (UInt128)6);
        EqualUnder("SDU", 18446744073709551617.00m, (UInt128)ulong.MaxValue + 2);
        EqualUnder("SDU", Int128.MinValue, -Math.Pow(2, 127));
        EqualUnder("SDUT", Half.Zero, Half.NegativeZero);
        HashApart(0, UInt128.MaxValue, UInt128.MaxValue >> 1);
    }
#endif

    [Fact]
    public void Sign_scale_and_digits_all_count()
    {
        EqualUnder("", 6, -6L);
        EqualUnder("", 6, 3L);
        EqualUnder("", 6, 10L);
        EqualUnder("", 6, new BigInteger(-6));
        EqualUnder("", 6, 7);
        HashApart(0, 6, -6, 3, 10, 0.6m, 0.06m, BigInteger.Pow(2, 128) - 1, BigInteger.Pow(2, 127) - 1, BigInteger.Pow(2, 200) + 1, BigInteger.Pow(2, 201) + 1);
    }

    [Fact]
    public void Numbers_of_two_types_are_equal_only_if_their_exact_values_are()
    {
        EqualUnder("SDU", 0.375, 0.3750m);
        EqualUnder("SDU", 0.5f, 0.5);
        EqualUnder("SDU", decimal.MaxValue, new BigInteger(decimal.MaxValue));
        EqualUnder("SDU", 18446744073709551617.00m, (BigInteger)ulong.MaxValue + 2);
        EqualUnder("SDU", long.MinValue, -Math.Pow(2, 63));
        EqualUnder("SDU", Math.Pow(2, 200), BigInteger.Pow(2, 200));
        EqualUnder("", 0.1, 0.1m);
        EqualUnder("", 0.5, 0.7m);
        EqualUnder("", 0.1f, 0.1);
        EqualUnder("", long.MaxValue, (double)long.MaxValue);
        EqualUnder("", BigInteger.Pow(2, 200) + 1, 1);
        EqualUnder("", double.Epsilon, BigInteger.Pow(2, 1074));
        EqualUnder("", double.Epsilon, 0);
    }

    [Fact]
    public void NaN_equals_NaN_and_each_infinity_only_itself()
    {
        EqualUnder("SDUTX", double.NaN, -double.NaN);
        EqualUnder("SDU", double.NaN, float.NaN);
        EqualUnder("SDU", double.NegativeInfinity, float.NegativeInfinity);
        EqualUnder("", double.NaN, 1.0);
        EqualUnder("", double.NaN, float.PositiveInfinity);
        EqualUnder("", double.PositiveInfinity, float.NegativeInfinity);
        EqualUnder("", double.PositiveInfinity, BigInteger.Pow(2, 1024));
    }

    [Fact]
    public void Strict_sees_a_decimals_scale_and_the_sign_of_zero()
    {
        EqualUnder("SDUTX", 1.0m, 1.0m);
        EqualUnder("SDUT", 1.0m, 1.00m);
        EqualUnder("", 1.0m, 1.1m);
        EqualUnder("SDUT", 0.0, -0.0);
        EqualUnder("SDUT", 0f, -0f);
        EqualUnder("SDUT", new[] { 1.0, 0.0 }, new[] { 1.0, -0.0 });
    }
}
