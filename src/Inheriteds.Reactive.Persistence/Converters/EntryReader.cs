using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Reads the entries of a collection: an array of items, an array of pairs, or an object whose names are the keys.</summary>
internal static class EntryReader
{
    public const string Key = "Key";
    public const string Value = "Value";

    public static List<DictionaryEntry> ReadAll(ref Utf8JsonReader reader, JsonTypeInfo? key, JsonTypeInfo item)
    {
        var isNamed = reader.TokenType == JsonTokenType.StartObject && key is not null;
        if (!isNamed && reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException(key is null ? "It must be an array" : "It must be an object, or an array of pairs");
        }

        List<DictionaryEntry> entries = [];
        try
        {
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
            {
                entries.Add(key is null ? new(null!, JsonSerializer.Deserialize(ref reader, item))
                    : isNamed ? new(ReadName(ref reader, key), JsonSerializer.Deserialize(ref reader, item))
                    : ReadPair(ref reader, key, item));
            }
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            throw MisfitException.In($"[{entries.Count}]", failure);
        }

        return entries;
    }

    /// <summary>Whether the reader is at this name, in any letter case.</summary>
    public static bool IsAt(ref Utf8JsonReader reader, string name) =>
        reader.ValueTextEquals(name) || (reader.ValueSpan.Length >= name.Length && name.Equals(reader.GetString(), StringComparison.OrdinalIgnoreCase));

    private static object ReadName(ref Utf8JsonReader reader, JsonTypeInfo key) =>
        key.Converter is JsonConverter<string> text ? text.ReadAsPropertyName(ref reader, key.Type, key.Options)
        : key.Type == typeof(bool) && bool.TryParse(reader.GetString(), out var flag) ? flag
        : JsonSerializer.Deserialize([(byte)'"', .. reader.ValueSpan, (byte)'"'], key)!;

    private static DictionaryEntry ReadPair(ref Utf8JsonReader reader, JsonTypeInfo key, JsonTypeInfo item)
    {
        (object? Key, object? Value, int Count) pair = default;
        var isObject = reader.TokenType == JsonTokenType.StartObject;
        while (isObject && reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            pair = IsAt(ref reader, Key) ? (JsonSerializer.Deserialize(ref reader, key), pair.Value, pair.Count + 1)
                : IsAt(ref reader, Value) ? (pair.Key, JsonSerializer.Deserialize(ref reader, item), pair.Count + 1)
                : throw NoPair();
        }

        return pair is (not null, _, 2) ? new(pair.Key, pair.Value) : throw NoPair();
    }

    private static JsonException NoPair() => new($"It must be an object with \"{Key}\" and \"{Value}\"");
}
