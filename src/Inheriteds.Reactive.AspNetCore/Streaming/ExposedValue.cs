using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>One named value of an endpoint, for all its clients.</summary>
internal sealed class ExposedValue(
    string name, Func<object, byte[]> write, Func<InheritedScope, Func<DependencyContext, object?>> open, Func<InheritedScope, InheritedObjectProvider?>? find)
{
    // State is immutable, so an app-wide object is serialized once for all who see it.
    private readonly ConditionalWeakTable<object, byte[]> _serialized = [];

    public string Name => name;

    public JsonEncodedText EncodedName { get; } = JsonEncodedText.Encode(name);

    /// <summary>The provider whose whole value this is. An expression has none.</summary>
    public InheritedObjectProvider? ProviderIn(InheritedScope scope) => find?.Invoke(scope);

    /// <summary>The value in one user's scope. It is another object after each change, and only then: the provider has compared already.</summary>
    public InheritedDataProvider<object?> OpenIn(InheritedScope scope) => scope.Compute(open(scope), ReferenceEqualityComparer.Instance, name);

    public byte[] ToJson(object? value) =>
        value is null ? [.. "null"u8] : _serialized.TryGetValue(value, out var json) ? json : _serialized.GetValue(value, Serialize);

    // A line break would end the event's data. In JSON a raw one can only be indentation.
    private byte[] Serialize(object value)
    {
        var json = write(value);
        json.AsSpan().Replace((byte)'\n', (byte)' ');
        json.AsSpan().Replace((byte)'\r', (byte)' ');
        return json;
    }
}
