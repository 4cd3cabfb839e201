using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// A contract belongs to its options, and this library needs other options. What the app changed in the contract that it gave
/// is therefore carried over to the one that its resolver makes anew.
/// </summary>
internal static class GivenContract
{
    /// <summary>Whether it is the one that its options hold, and so cannot have been edited.</summary>
    public static bool IsResolved(JsonTypeInfo given) => given.Options.IsReadOnly && given.Options.TryGetTypeInfo(given.Type, out var own) && own == given;

    /// <summary>Whether the app changed which members are stored, or how, so that a difference after reading back may be on purpose.</summary>
    public static bool IsEdited(JsonTypeInfo given) => !IsResolved(given)
        && (given.Options.TypeInfoResolver?.GetTypeInfo(given.Type, given.Options) is not { } fresh || !Outline(given).SequenceEqual(Outline(fresh)));

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Only for a property that the app itself added with this method, and was warned of.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Only for a property that the app itself added with this method, and was warned of.")]
    public static void CopyTo(JsonTypeInfo fresh, JsonTypeInfo given)
    {
        if (fresh.Kind != JsonTypeInfoKind.Object || given.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        var left = fresh.Properties.ToList();
        fresh.Properties.Clear();
        foreach (var property in given.Properties)
        {
            var copy = left.Find(each => each.PropertyType == property.PropertyType && Identity(each) == Identity(property))
                ?? left.Find(each => each.PropertyType == property.PropertyType && each.Name == property.Name)
                ?? fresh.CreateJsonPropertyInfo(property.PropertyType, property.Name);
            left.Remove(copy);
            (copy.Name, copy.Get, copy.Set, copy.ShouldSerialize, copy.CustomConverter) = (property.Name, property.Get, property.Set, property.ShouldSerialize, property.CustomConverter);
            (copy.Order, copy.IsRequired, copy.IsExtensionData) = (property.Order, property.IsRequired, property.IsExtensionData);
            (copy.NumberHandling, copy.ObjectCreationHandling) = (property.NumberHandling, property.ObjectCreationHandling);
            fresh.Properties.Add(copy);
        }

        // A removed property stays as an inert one, since a constructor's parameter may be bound to it.
        foreach (var removed in left.Where(each => !given.Properties.Any(kept => kept.Name.Equals(each.Name, StringComparison.OrdinalIgnoreCase))))
        {
            (removed.Get, removed.Set, removed.IsRequired, removed.IsExtensionData, removed.ObjectCreationHandling) = (null, null, false, false, null);
            fresh.Properties.Add(removed);
        }

        if (given.CreateObject is { } create)
        {
            fresh.CreateObject = create;
        }

        (fresh.OnSerializing, fresh.OnSerialized, fresh.OnDeserializing, fresh.OnDeserialized) = (given.OnSerializing, given.OnSerialized, given.OnDeserializing, given.OnDeserialized);
        (fresh.NumberHandling, fresh.UnmappedMemberHandling) = (given.NumberHandling, given.UnmappedMemberHandling);
        fresh.PreferredPropertyObjectCreationHandling = given.PreferredPropertyObjectCreationHandling;
        fresh.PolymorphismOptions = given.PolymorphismOptions is { } polymorphism ? Copy(polymorphism) : null;
    }

    private static string Identity(JsonPropertyInfo property) => (property.AttributeProvider as MemberInfo)?.Name ?? property.Name;

    private static IEnumerable<object> Outline(JsonTypeInfo contract) => contract.Properties
        .Select(each => (object)(Identity(each), each.Get is null, each.Set is null, each.ShouldSerialize is null, each.CustomConverter?.GetType()))
        .Append(contract.Converter.GetType());

    private static JsonPolymorphismOptions Copy(JsonPolymorphismOptions given)
    {
        var copy = new JsonPolymorphismOptions
        {
            TypeDiscriminatorPropertyName = given.TypeDiscriminatorPropertyName,
            IgnoreUnrecognizedTypeDiscriminators = given.IgnoreUnrecognizedTypeDiscriminators,
            UnknownDerivedTypeHandling = given.UnknownDerivedTypeHandling,
        };
        given.DerivedTypes.ToList().ForEach(copy.DerivedTypes.Add);
        return copy;
    }
}
