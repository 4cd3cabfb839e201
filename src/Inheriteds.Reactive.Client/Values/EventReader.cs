using System.Text.Json;

namespace Inheriteds.Reactive.Client.Values;

/// <summary>Reads an event: a JSON object of the values that changed. Names that the client does not follow are passed over.</summary>
internal sealed class EventReader(RemoteValue[] values)
{
    /// <summary>The event's values, in the order that they were named, with null for each that it lacks.</summary>
    public object?[] Read(ReadOnlySpan<byte> data)
    {
        // The object around the values is one level more than they may have.
        var reader = new Utf8JsonReader(data, new JsonReaderOptions { MaxDepth = 1 + values.Max(value => Math.Max(value.Contract.Options.MaxDepth, 64)) });
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new JsonException("The event is not an object of named values. Map the endpoint with MapState.");
        }

        var read = new object?[values.Length];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString();
            var index = Array.FindIndex(values, value => value.Name == name);
            reader.Read();
            if (index < 0)
            {
                reader.Skip();
            }
            else
            {
                read[index] = values[index].Read(ref reader);
            }
        }

        return read;
    }
}
