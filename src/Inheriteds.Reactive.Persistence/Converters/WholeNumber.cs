using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Reads 3, 3.0 and "3" alike. In quotes it takes digits alone, since "1.000" may mean a thousand.</summary>
internal static class WholeNumber
{
    public static bool TryParse(string text, bool isQuoted, decimal min, decimal max, out decimal number)
    {
        var isParsed = decimal.TryParse(text, isQuoted ? NumberStyles.Integer : NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        number = number == 0 ? 0 : decimal.Truncate(number);

        // Parsing rounds a tiny fraction away, so only the digits show that there was none.
        return isParsed && number >= min && number <= max && DigitsOf(text) == DigitsOf(number.ToString(CultureInfo.InvariantCulture));
    }

    private static string DigitsOf(string number) => string.Concat(number.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsDigit)).Trim('0');
}

/// <inheritdoc cref="WholeNumber"/>
internal sealed class WholeNumber<T>(long min, ulong max, Func<decimal, T> narrow, Func<T, decimal> widen) : JsonConverter<T>
    where T : struct
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number && reader.TryGetInt64(out var plain) && (plain < 0 ? plain >= min : (ulong)plain <= max))
        {
            return narrow(plain);
        }

        var isQuoted = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;

        // The text is read from one buffer, so a token is never split.
        var text = isQuoted ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        return WholeNumber.TryParse(text, isQuoted, min, max, out var number) ? narrow(number) : throw new JsonException($"It must be a whole number from {min} to {max}.");
    }

    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNumberValue(widen(value));
}
