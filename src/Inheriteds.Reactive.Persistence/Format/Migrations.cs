using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The app's steps from each schema to the next.</summary>
internal sealed class Migrations(Func<JsonNode, JsonNode>[] steps)
{
    /// <summary>The newest schema.</summary>
    public int Schema => steps.Length + 1;

    public ReadOnlyMemory<byte> Apply(ReadOnlyMemory<byte> json, int schema)
    {
        if (schema == Schema)
        {
            return json;
        }

        try
        {
            var reader = JsonText.ReaderOf(json.Span);
            var value = JsonNode.Parse(ref reader) ?? throw new InvalidDataException("The value is null.");
            for (; schema < Schema; schema++)
            {
                value = steps[schema - 1](value) ?? throw new InvalidDataException("It returned null.");
            }

            var migrated = new ArrayBufferWriter<byte>(json.Length);
            using (var writer = new Utf8JsonWriter(migrated))
            {
                value.WriteTo(writer);
            }

            return migrated.WrittenMemory;
        }
        catch (Exception cause) when (UnusableException.IsLasting(cause))
        {
            var from = Math.Min(schema, steps.Length);
            throw new UnusableException(Fault.Misfit, $"The migration from schema {from} to {from + 1} failed: {cause.Message}", cause);
        }
    }
}
