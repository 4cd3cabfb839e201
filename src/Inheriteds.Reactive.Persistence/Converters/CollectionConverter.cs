using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Stores the collections that System.Text.Json refuses or changes. A dictionary whose keys cannot be names is an array of
/// objects with "Key" and "Value". A default <c>ImmutableArray</c> is null.
/// </summary>
internal sealed class CollectionConverter(Shape shape) : JsonConverter<object>
{
    public override bool HandleNull => true;

    public override bool CanConvert(Type typeToConvert) => (Nullable.GetUnderlyingType(typeToConvert) ?? typeToConvert) == shape.Type;

    public override void Write(Utf8JsonWriter writer, object? value, JsonSerializerOptions options)
    {
        if (value is null || Entries.IsDefaultArray(value))
        {
            writer.WriteNullValue();
            return;
        }

        var (key, item) = ContractsIn(options);
        if (key is not null && value is not IDictionary)
        {
            throw new JsonException($"The entries of a {value.GetType().Name} cannot be listed. Keep them in one of the framework's dictionaries");
        }

        writer.WriteStartArray();
        try
        {
            foreach (var entry in Entries.Of(value))
            {
                Write(writer, entry, key, item);
            }
        }
        catch (Exception failure) when (failure is JsonException or NotSupportedException)
        {
            throw MisfitException.In("[]", failure);
        }

        writer.WriteEndArray();
    }

    public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType == JsonTokenType.Null)
        {
            return typeToConvert == shape.Type && shape.Type.IsValueType ? Declarations.DefaultOf(shape.Type) : null;
        }

        var template = Templates.At(ref reader);
        var (key, item) = ContractsIn(options);
        var entries = EntryReader.ReadAll(ref reader, key, item);
        if (Snapshots.Is(shape.Type))
        {
            var like = template?.Like ?? throw new JsonException("The initial value has no snapshot in its place, to take the key function from");
            var snapshot = Snapshots.Build(like, entries.Select(entry => entry.Value));
            return Entries.Of(snapshot).Count() == entries.Count ? snapshot : throw new JsonException("Two of its items have the same key");
        }

        if (template is var (model, path) && CollectionKind.Of(model) is { } kind)
        {
            var built = kind.Build(model, entries);
            var plain = Entries.Of(built).Count() == entries.Count ? null : kind.Build(null, entries);
            if (plain is null || Entries.Of(plain).Count() == Entries.Of(built).Count())
            {
                return built;
            }

            Templates.Warn($"{path} has keys that the initial value's comparer takes for one, so it has the default comparer. Remove one of each such pair.");
            return plain;
        }

        return CollectionKind.For(shape.Type).Build(null, entries);
    }

    private static void Write(Utf8JsonWriter writer, DictionaryEntry entry, JsonTypeInfo? key, JsonTypeInfo item)
    {
        if (key is null)
        {
            JsonSerializer.Serialize(writer, entry.Value, item);
            return;
        }

        writer.WriteStartObject();
        writer.WritePropertyName(EntryReader.Key);
        JsonSerializer.Serialize(writer, entry.Key, key);
        writer.WritePropertyName(EntryReader.Value);
        JsonSerializer.Serialize(writer, entry.Value, item);
        writer.WriteEndObject();
    }

    private (JsonTypeInfo? Key, JsonTypeInfo Item) ContractsIn(JsonSerializerOptions options) =>
        (shape.Declared.Key is { } key ? options.GetTypeInfo(key) : null, options.GetTypeInfo(shape.Declared.Item!));
}
