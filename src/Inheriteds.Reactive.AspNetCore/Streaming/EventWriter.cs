using System.Buffers;
using System.IO.Pipelines;

namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>Writes one client's events. Each is a JSON object of the values that differ from those last sent to it; with none, it is a comment.</summary>
internal sealed class EventWriter(ExposedValue[] values, PipeWriter body)
{
    private object?[]? _sent;

    public void Write(object?[] state)
    {
        // Serialized first, so that a value which cannot be leaves no half of an event.
        var changed = Enumerable.Range(0, values.Length)
            .Where(index => _sent is null || !ReferenceEquals(_sent[index], state[index]))
            .Select(index => (values[index].EncodedName, Json: values[index].ToJson(state[index])))
            .ToList();
        _sent = state;
        if (changed.Count == 0)
        {
            body.Write(":\n\n"u8);
            return;
        }

        body.Write("data: {"u8);
        for (var index = 0; index < changed.Count; index++)
        {
            body.Write(index == 0 ? "\""u8 : ",\""u8);
            body.Write(changed[index].EncodedName.EncodedUtf8Bytes);
            body.Write("\":"u8);
            body.Write(changed[index].Json);
        }

        body.Write("}\n\n"u8);
    }
}
