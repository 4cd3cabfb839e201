using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Redis.Layouts;

/// <summary>An item's field is named after the JSON of its key.</summary>
internal sealed class ItemNames<TKey>(JsonTypeInfo<TKey> contract)
    where TKey : notnull
{
    private const string Prefix = "item:";

    public string Of(TKey key)
    {
        // A writer of its own, so that the app's indentation and escaping do not change the name.
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            JsonSerializer.Serialize(writer, key, contract);
        }

        return Prefix + Encoding.UTF8.GetString(json.WrittenSpan);
    }

    public bool TryParse(string name, [MaybeNullWhen(false)] out TKey key)
    {
        try
        {
            key = JsonSerializer.Deserialize(name.AsSpan(Prefix.Length), contract);
            return key is not null;
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException or ArgumentException)
        {
            key = default;
            return false;
        }
    }
}
