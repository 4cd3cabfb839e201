using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Reads an ISO 8601 date that may have a space for its T, or no colon in its offset. Any other form could be read in two ways, or needs a language.</summary>
internal sealed class IsoDate<T>(JsonConverter<T> strict) : JsonConverter<T>
    where T : struct
{
    private const int DateLength = 10;

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            if (reader.TokenType == JsonTokenType.String && !reader.ValueSpan.Contains((byte)' ') && reader.ValueSpan is not [.., (byte)'+' or (byte)'-', _, _, _, _])
            {
                return strict.Read(ref reader, typeToConvert, options);
            }

            var text = reader.GetString() ?? "";
            var iso = text.Length > DateLength && text[DateLength] == ' ' ? $"{text[..DateLength]}T{text[(DateLength + 1)..]}" : text;
            iso = iso.Length > DateLength && iso is [.., '+' or '-', _, _, _, _] ? iso.Insert(iso.Length - 2, ":") : iso;
            var mended = new Utf8JsonReader([(byte)'"', .. JsonEncodedText.Encode(iso).EncodedUtf8Bytes, (byte)'"']);
            mended.Read();
            return strict.Read(ref mended, typeToConvert, options);
        }
        catch (Exception misfit) when (misfit is FormatException or InvalidOperationException)
        {
            throw new JsonException("It must be a date such as \"2030-12-31\" or \"2030-12-31T23:59:00Z\".");
        }
    }

    public override T ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options);

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => strict.Write(writer, value, options);
}
