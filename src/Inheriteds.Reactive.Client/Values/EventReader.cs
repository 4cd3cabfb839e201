using System.Text.Json;

namespace Inheriteds.Reactive.Client.Values;

/// <summary>Reads an event: a JSON object of the values that changed. Names that the client does not follow are passed over.</summary>
internal sealed class EventReader(RemoteValue[] values, Action<string> warn)
{
    // The object around the values is one level more than the 64 that they may have.
    private const int MaxDepth = 65;

    private readonly HashSet<string> _warned = [];

    /// <summary>The event's values, in the order that they were named, with null for each that it lacks.</summary>
    public object?[] Read(ReadOnlySpan<byte> data)
    {
        var reader = new Utf8JsonReader(data, new JsonReaderOptions { MaxDepth = MaxDepth });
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
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            if (index >= 0)
            {
                (read[index], var warnings) = values[index].Read(data[start..(int)reader.BytesConsumed]);
                foreach (var warning in warnings.Select(text => $"The server's \"{name}\" has arrived, but {text}").Where(_warned.Add))
                {
                    warn(warning);
                }
            }
        }

        return read;
    }
}
