using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Finds an object's members in any letter case. The nodes themselves stay case-sensitive, since a dictionary may hold both "a" and "A".</summary>
internal static class Members
{
    public static JsonNode? Find(JsonObject owner, string name) => NameIn(owner, name) is { } found ? owner[found] : null;

    /// <summary>Gives members that were added since the save their initial values. It follows the contract, so that an entry removed from a dictionary does not come back.</summary>
    public static void AddMissing(JsonNode? stored, JsonNode? initial, JsonTypeInfo contract)
    {
        if (stored is not JsonObject target || initial is not JsonObject source || contract.PolymorphismOptions is not null)
        {
            return;
        }

        foreach (var property in contract.Properties.Where(property => source.ContainsKey(property.Name)))
        {
            if (NameIn(target, property.Name) is not { } name)
            {
                // A member with a condition of its own may have been left out on purpose.
                if (property.ShouldSerialize is null)
                {
                    target[property.Name] = source[property.Name]?.DeepClone();
                }
            }
            else if (property.CustomConverter is null && target[name] is JsonObject nested)
            {
                var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                AddMissing(nested, source[property.Name], contract.Options.GetTypeInfo(type));
            }
        }
    }

    private static string? NameIn(JsonObject owner, string name) =>
        owner.Select(member => member.Key).Where(key => key.Equals(name, StringComparison.OrdinalIgnoreCase)).ToArray() switch
        {
            [] => null,
            [var only] => only,
            [var first, var second, ..] => throw new UnusableException(Fault.Misfit, $"It has both \"{first}\" and \"{second}\". Remove one."),
        };
}
