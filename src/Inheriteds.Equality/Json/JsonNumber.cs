using System.Globalization;
using System.Numerics;

namespace Inheriteds.Equality.Json;

/// <summary>JSON numbers have any size and precision, so they compare as text, after the spellings of one value are made the same.</summary>
internal static class JsonNumber
{
    public static string Canonical(string text)
    {
        var mark = text.AsSpan().IndexOfAny('e', 'E');
        var exponent = mark < 0 ? BigInteger.Zero : BigInteger.Parse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        var mantissa = (mark < 0 ? text : text[..mark]).TrimStart('-');
        if (mantissa.IndexOf('.') is >= 0 and var point)
        {
            mantissa = mantissa.Remove(point, 1);
            exponent -= mantissa.Length - point;
        }

        var digits = mantissa.TrimEnd('0');
        exponent += mantissa.Length - digits.Length;
        return digits.Length == 0 ? "0" : $"{(text[0] == '-' ? "-" : "")}{digits.TrimStart('0')}e{exponent.ToString(CultureInfo.InvariantCulture)}";
    }
}
