using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Client.Values;

/// <summary>One value that the client follows.</summary>
/// <param name="Name">Its name in the events.</param>
/// <param name="Initial">The value until the server's arrives.</param>
/// <param name="Decode">Reads its stored form, and tells what is amiss with a value that could be read.</param>
/// <param name="Derive">Adds its provider to a scope, given the expression that finds it.</param>
internal sealed record RemoteValue(
    string Name, object Initial, Func<byte[], (object Value, IEnumerable<string> Warnings)> Decode, Func<InheritedScope, Func<DependencyContext, object>, IDisposable> Derive)
{
    public static RemoteValue Of<T>(string name, T initial, JsonTypeInfo<T> contract, Func<InheritedScope, Func<DependencyContext, object>, IDisposable> derive)
        where T : notnull
    {
        var codec = new StateCodec<T>(initial, contract, new() { MaxBytes = int.MaxValue });
        return new(name, initial, Decode, derive);

        (object, IEnumerable<string>) Decode(byte[] stored)
        {
            try
            {
                var decoded = codec.Decode(stored);
                return (decoded.Value, decoded.Warnings);
            }
            catch (PersistenceException failure)
            {
                throw new JsonException(
                    $"The server's \"{name}\" cannot be read as {typeof(T).Name}. Use the same type and JSON settings on both sides. {failure.InnerException?.Message}", failure);
            }
        }
    }

    // In an envelope, or a value with members such as "format" and "value" could be taken for one.
    public (object Value, IEnumerable<string> Warnings) Read(ReadOnlySpan<byte> json) => json.SequenceEqual("null"u8)
        ? throw new JsonException($"The server's \"{Name}\" cannot be provided. It is null: wrap it in a record.")
        : Decode([.. """{"format":1,"schema":1,"value":"""u8, .. json, (byte)'}']);
}
