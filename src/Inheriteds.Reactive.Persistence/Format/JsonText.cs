using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Turns stored bytes into JSON nodes, however an editor saved them.</summary>
internal static class JsonText
{
    /// <summary>How deep a value may nest. Its envelope adds one level.</summary>
    public const int MaxDepth = 64;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth + 1 };

    public static JsonNode? Parse(byte[] bytes)
    {
        var text = Decode(bytes).TrimStart('\uFEFF');
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new UnusableException(Fault.Damaged, "It is empty.");
        }

        try
        {
            return JsonNode.Parse(text, null, Lenient);
        }
        catch (JsonException mistake)
        {
            throw new UnusableException(Fault.Damaged, $"It is not valid JSON at line {mistake.LineNumber + 1}, byte {mistake.BytePositionInLine + 1}: {Reason(mistake)}", mistake);
        }
    }

    /// <summary>The message without the place that the parser appends, which counts from zero.</summary>
    public static string Reason(JsonException mistake) => mistake.Message.Split([" Path: ", " LineNumber: "], StringSplitOptions.None)[0];

    // A code page cannot be told from its bytes, so a wrong byte is an error, never a guess or a replacement character.
    private static string Decode(byte[] bytes)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => new UTF32Encoding(bigEndian: false, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, byteOrderMark: false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, byteOrderMark: false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true),
        };
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException mistake)
        {
            var line = bytes.Take(mistake.Index).Count(each => each == '\n') + 1;
            throw new UnusableException(Fault.Damaged, $"Line {line} is not valid {encoding.WebName.ToUpperInvariant()}. Save it as UTF-8.", mistake);
        }
    }
}
