using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>Writes a value as persistence does, so that a client's codec reads it back whole, but with its computed members and without the envelope.</summary>
internal sealed class ValueWriter<T>(JsonTypeInfo<T> contract)
    where T : notnull
{
    // A codec needs a value to be made. Threads that race here each make one, and any will do.
    private volatile Func<T, byte[]>? _write;

    public byte[] Write(object value) => (_write ??= Choose((T)value))((T)value);

    // A script cannot compute them for itself. The codec leaves out only what has no setter, and an edited contract cannot be made anew.
    private static JsonTypeInfo<T> WithComputedMembers(JsonTypeInfo<T> given)
    {
        if (given.Options is not { IsReadOnly: true, IgnoreReadOnlyProperties: false, IgnoreReadOnlyFields: false, TypeInfoResolver: { } resolver }
            || !given.Options.TryGetTypeInfo(typeof(T), out var resolved) || resolved != given)
        {
            return given;
        }

        var options = new JsonSerializerOptions(given.Options)
        {
            TypeInfoResolver = resolver.WithAddedModifier(static type =>
            {
                foreach (var property in type.Properties.Where(property => property is { Get: not null, Set: null }))
                {
                    property.Set = static (_, _) => { };
                }
            }),
        };
        options.MakeReadOnly();
        return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
    }

    // The value is the envelope's last member.
    private static byte[] Unwrap(byte[] stored)
    {
        var name = "\"value\":"u8;
        return stored[(stored.AsSpan().IndexOf(name) + name.Length)..^1];
    }

    private Func<T, byte[]> Choose(T first)
    {
        try
        {
            var codec = new StateCodec<T>(first, WithComputedMembers(contract), new() { MaxBytes = int.MaxValue });
            return value => Unwrap(codec.Encode(value));
        }
        catch (PersistenceException)
        {
            // A type that cannot be read back, such as an interface, still serves a client that has a type of its own.
            // If it is this value that cannot be written, this throws, and the next one chooses again.
            _ = JsonSerializer.SerializeToUtf8Bytes(first, contract);
            return value => JsonSerializer.SerializeToUtf8Bytes(value, contract);
        }
    }
}
