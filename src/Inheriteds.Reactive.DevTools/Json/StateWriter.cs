using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Inheriteds.Reactive.DevTools.Json;

/// <summary>Turns each state of a sequence into the tool's state and action. A value that was in the last state is not serialized again.</summary>
internal sealed class StateWriter(JsonSerializerOptions? options)
{
    private readonly ValueWriter _values = new(options);
    private Dictionary<InheritedObjectProvider, (object? Value, byte[] Json)> _last = [];

    public (string State, string Action) Write(RecordedState state)
    {
        var last = _last;
        _last = new(ReferenceEqualityComparer.Instance);
        HashSet<string> taken = [];
        List<string> changed = [], added = [];
        var json = ObjectOf(writer =>
        {
            foreach (var (provider, value) in state.Values)
            {
                var key = KeyOf(provider, taken);
                if (!last.TryGetValue(provider, out var written) || !RuntimeHelpers.Equals(written.Value, value))
                {
                    written = (value, _values.Write(value));
                    (last.ContainsKey(provider) ? changed : added).Add(key);
                }

                _last[provider] = written;
                writer.WritePropertyName(key);
                writer.WriteRawValue(written.Json, skipInputValidation: true);
            }
        });
        return (json, ActionOf(state, [.. changed, .. added]));
    }

    private static string KeyOf(InheritedObjectProvider provider, HashSet<string> taken)
    {
        var name = provider.Scope is { Parent: not null } scope ? $"{scope.Name}/{provider.Name}" : provider.Name;
        var key = name;
        for (var count = 2; !taken.Add(key); count++)
        {
            key = $"{name} ({count})";
        }

        return key;
    }

    // A load's answer has no caller, and a lambda in markup has no method of its own. They go by what they changed.
    private static string TypeOf(RecordedState state, string changed) => state.Name ?? state.Caller?.Split(" (")[0] switch
    {
        null => $"{changed} changed",
        var method when method.Split('.') is [var component, "BuildRenderTree"] => $"{component} changed {changed}",
        var method => method,
    };

    private static string ActionOf(RecordedState state, List<string> changed) => ObjectOf(writer =>
    {
        writer.WriteString("type", TypeOf(state, changed.FirstOrDefault() ?? "state"));
        writer.WriteString("caller", state.Caller);
        writer.WriteStartArray("changed");
        changed.ForEach(writer.WriteStringValue);
        writer.WriteEndArray();
    });

    private static string ObjectOf(Action<Utf8JsonWriter> writeMembers)
    {
        using var stream = new MemoryStream();
        using (var writer = new Utf8JsonWriter(stream))
        {
            writer.WriteStartObject();
            writeMembers(writer);
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }
}
