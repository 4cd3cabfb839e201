using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Tells a converter which collection of the initial value stands where the one that it reads does. A converter is not told its path,
/// so places are known by their offset in the JSON, and reach it through the reading thread.
/// </summary>
internal sealed class Templates(ReadOnlyMemory<byte> json, ICollection<string> warnings)
{
    [ThreadStatic]
    private static Templates? _current;

    private readonly Dictionary<int, (object Like, string Path)> _byOffset = [];

    public static (object Like, string Path)? At(ref Utf8JsonReader reader) =>
        _current is { } current && current.Json.Overlaps(reader.ValueSpan, out var offset) && current._byOffset.TryGetValue(offset, out var found) ? found : null;

    private ReadOnlySpan<byte> Json => json.Span;

    private ICollection<string> Warnings => warnings;

    public static void Warn(string warning) => _current?.Warnings.Add(warning);

    public void Add(int offset, object like, string path) => _byOffset[offset] = (like, path);

    public object? Deserialize(JsonTypeInfo contract)
    {
        var outer = _current;
        _current = this;
        try
        {
            return JsonSerializer.Deserialize(Json, contract);
        }
        finally
        {
            _current = outer;
        }
    }
}
