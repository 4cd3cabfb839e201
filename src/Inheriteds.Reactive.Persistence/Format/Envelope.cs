using System.Text;
using System.Text.Json;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Format 1: an object with "format", "schema" and "value". Every later release must read it.</summary>
internal static class Envelope
{
    private const int Format = 1;

    private static readonly string[] Names = ["format", "schema", "value"];

    public static byte[] Wrap(Action<Stream> writeValue, int schema, int expectedLength)
    {
        using var content = new MemoryStream(expectedLength);
        content.Write(Encoding.UTF8.GetBytes($$"""{"format":{{Format}},"schema":{{schema}},"value":"""));
        writeValue(content);
        content.Write("}"u8);
        return content.ToArray();
    }

    /// <summary>Checks the syntax, and finds the value and its schema. A value with no envelope was typed for today's app, so it has the newest.</summary>
    public static (ReadOnlyMemory<byte> Value, int Schema) Open(ReadOnlyMemory<byte> json, int newest, Shape? root)
    {
        var (parts, whole) = Split(json);
        var found = Names.Where((_, i) => parts[i] is not null).ToList();
        var foreign = found.Count(name => root?.Members.Any(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) != true);
        if (foreign < 2 && (found.Count < Names.Length || Number(parts[0]) is null))
        {
            return (whole, newest);
        }

        _ = Version(parts[0], "format", Format);
        var schema = Version(parts[1], "schema", newest);
        return parts[2] is { } value ? (value, schema) : throw new UnusableException(Fault.Misfit, "It has no \"value\".");
    }

    private static (ReadOnlyMemory<byte>?[] Parts, ReadOnlyMemory<byte> Whole) Split(ReadOnlyMemory<byte> json)
    {
        var parts = new ReadOnlyMemory<byte>?[Names.Length];
        var reader = JsonText.ReaderOf(json.Span);
        try
        {
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            var isObject = reader.TokenType == JsonTokenType.StartObject;
            while (isObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var index = Array.IndexOf(Names, NameAt(ref reader));
                reader.Read();
                var from = (int)reader.TokenStartIndex;
                reader.Skip();
                if (index >= 0)
                {
                    parts[index] = parts[index] is null ? json[from..(int)reader.BytesConsumed] : throw new UnusableException(Fault.Misfit, $"It has \"{Names[index]}\" twice. Remove one.");
                }
            }

            reader.Skip();
            var whole = json[start..(int)reader.BytesConsumed];

            // Throws if anything but comments follows.
            reader.Read();
            return (parts, whole);
        }
        catch (JsonException mistake)
        {
            var place = $"line {mistake.LineNumber + 1}, byte {mistake.BytePositionInLine + 1}";
            throw new UnusableException(Fault.Damaged, $"It is not valid JSON at {place}: {MisfitException.Explain(mistake).Reason}.", mistake);
        }
    }

    private static string NameAt(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!.ToLowerInvariant();
        }
        catch (InvalidOperationException mistake)
        {
            throw new UnusableException(Fault.Damaged, $"It has a name that is not valid text: {mistake.Message}", mistake);
        }
    }

    private static int? Number(ReadOnlyMemory<byte>? part) =>
        part is { Length: < 50, Span: var text } && WholeNumber.TryParse(Encoding.UTF8.GetString(text).Trim('"'), text[0] == '"', int.MinValue, int.MaxValue, out var number)
            ? (int)number
            : null;

    private static int Version(ReadOnlyMemory<byte>? part, string name, int newest) => Number(part) switch
    {
        null or < 1 => throw new UnusableException(Fault.Misfit, $"Its \"{name}\" must be a whole number from 1."),
        { } version when version > newest => throw new UnusableException(Fault.Newer, $"It has {name} {version}, from a newer version; this app reads up to {newest}."),
        { } version => version,
    };
}
