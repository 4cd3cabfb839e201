using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Turns stored bytes into UTF-8 JSON, however an editor saved them.</summary>
internal static class JsonText
{
    /// <summary>How deep a value may nest. Its envelope adds one level.</summary>
    public const int MaxDepth = 64;

    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth + 1 };

    public static Utf8JsonReader ReaderOf(ReadOnlySpan<byte> json) => new(json, Lenient);

    /// <summary>The text without its byte-order mark. What is UTF-8 already is not copied.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        var json = bytes.Span is not ([0, ..] or [_, 0, ..]) && Utf8.IsValid(bytes.Span) ? bytes : Encoding.UTF8.GetBytes(Decode(bytes.ToArray()));
        while (json.Span is [0xEF, 0xBB, 0xBF, ..])
        {
            json = json[3..];
        }

        return json.Span.TrimStart(" \t\r\n"u8).IsEmpty ? throw new UnusableException(Fault.Damaged, "It is empty.") : json;
    }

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
