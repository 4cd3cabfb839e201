using System.Text;

namespace Inheriteds;

internal static class Utf8
{
    private static readonly UTF8Encoding Strict = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static bool IsValid(ReadOnlySpan<byte> value)
    {
        try
        {
            return value.IsEmpty || Strict.GetCharCount(value) > 0;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}

internal static class EnumShims
{
    extension(Enum)
    {
        public static bool TryParse(Type enumType, string value, bool ignoreCase, out object? result)
        {
            try
            {
                result = Enum.Parse(enumType, value, ignoreCase);
            }
            catch (Exception refusal) when (refusal is ArgumentException or OverflowException)
            {
                result = null;
            }

            return result is not null;
        }
    }
}
