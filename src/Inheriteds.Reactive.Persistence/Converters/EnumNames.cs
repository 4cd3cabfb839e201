using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Writes an enum by name, so that a member added in the middle changes no meaning, and reads names and numbers.
/// It is not generic, since Native AOT cannot instantiate it for the app's enums.
/// </summary>
internal sealed class EnumNames(Type type) : JsonConverter<object>
{
    private readonly (object Value, string Name)[] _renamed = [.. Declarations.RenamedMembers(type)];
    private readonly bool _isFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);

    public override bool CanConvert(Type typeToConvert) => (Nullable.GetUnderlyingType(typeToConvert) ?? typeToConvert) == type;

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.TokenType switch
        {
            JsonTokenType.String or JsonTokenType.PropertyName => Translate(reader.GetString()!, isWriting: false),
            JsonTokenType.Number when WholeNumber.TryParse(Encoding.UTF8.GetString(reader.ValueSpan), isQuoted: false, long.MinValue, ulong.MaxValue, out var number) =>
                number.ToString(CultureInfo.InvariantCulture),
            _ => "",
        };
        return (_isFlags || !text.Contains(',')) && (Enum.TryParse(type, text, ignoreCase: false, out var value) || Enum.TryParse(type, text, ignoreCase: true, out value))
            ? value
            : throw new JsonException($"It must be one of {string.Join(", ", Enum.GetNames(type))}. A member that was renamed needs a migration.");
    }

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options)
    {
        var text = value.ToString()!;
        if (char.IsLetter(text[0]) || text[0] == '_')
        {
            writer.WriteStringValue(Translate(text, isWriting: true));
        }
        else
        {
            writer.WriteNumberValue(Convert.ToDecimal(value, CultureInfo.InvariantCulture));
        }
    }

    public override object ReadAsPropertyName(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader, typeToConvert, options);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        writer.WritePropertyName(Translate(value.ToString()!, isWriting: true));

    private string Translate(string names, bool isWriting) => _renamed.Length == 0 ? names : Rename(names, isWriting);

    private string Rename(string names, bool isWriting) => string.Join(", ", names.Split(", ").Select(name =>
        (isWriting ? Array.Find(_renamed, each => each.Value.ToString() == name).Name : Array.Find(_renamed, each => each.Name == name).Value?.ToString()) ?? name));
}
