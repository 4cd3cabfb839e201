using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Client.Values;

/// <summary>One value that the client follows.</summary>
/// <param name="Name">Its name in the events.</param>
/// <param name="Initial">The value until the server's arrives.</param>
/// <param name="Contract">How it is read.</param>
/// <param name="Derive">Adds its provider to a scope, given the expression that finds it.</param>
internal sealed record RemoteValue(string Name, object Initial, JsonTypeInfo Contract, Func<InheritedScope, Func<DependencyContext, object>, IDisposable> Derive)
{
    public object Read(ref Utf8JsonReader reader)
    {
        try
        {
            return JsonSerializer.Deserialize(ref reader, Contract) ?? throw new JsonException("It is null, which cannot be provided.");
        }
        catch (Exception exception)
        {
            throw new JsonException(
                $"The server's \"{Name}\" cannot be read as {Contract.Type.Name}. Use the same type and JSON settings on both sides. {exception.Message}", exception);
        }
    }
}
