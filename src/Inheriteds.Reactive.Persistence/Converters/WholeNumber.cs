using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Reads 3, 3.0 and "3" alike. In quotes it takes digits alone, since "1.000" may mean a thousand.</summary>
internal sealed class WholeNumber<T> : JsonConverter<T>
    where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
{
    public static bool TryParse(string text, bool isQuoted, out T number) =>
        T.TryParse(text, isQuoted ? NumberStyles.Integer : NumberStyles.Float, CultureInfo.InvariantCulture, out number);

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Number && reader.TryGetInt64(out var plain) && T.CreateSaturating(plain) is var fitted && long.CreateSaturating(fitted) == plain)
        {
            return fitted;
        }

        var isQuoted = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;

        // The text is read from one buffer, so a token is never split.
        var text = isQuoted ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        return TryParse(text, isQuoted, out var number) ? number : throw new JsonException($"It must be a whole number from {T.MinValue} to {T.MaxValue}.");
    }

    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNumberValue(decimal.CreateChecked(value));
}
