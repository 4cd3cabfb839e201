using System.Globalization;

namespace Inheriteds;

/// <summary>A code point. Half of a surrogate pair reads as the replacement character.</summary>
internal readonly record struct Rune(int Value)
{
    public static bool IsControl(Rune rune) => char.IsControl(rune.ToString(), 0);

    public static bool IsLetterOrDigit(Rune rune) => CharUnicodeInfo.GetUnicodeCategory(rune.ToString(), 0) is <= UnicodeCategory.OtherLetter or UnicodeCategory.DecimalDigitNumber;

    public override string ToString() => char.ConvertFromUtf32(Value);
}

internal static class Runes
{
    public static IEnumerable<Rune> EnumerateRunes(this string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            yield return new(char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i++) : char.IsSurrogate(text[i]) ? 0xFFFD : text[i]);
        }
    }
}
