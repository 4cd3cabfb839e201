using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The shape of a stored type, and of every type that it may hold.</summary>
internal sealed class Shapes
{
    private readonly Dictionary<Type, Shape> _byType = [];
    private readonly HashSet<Type> _filledInPlace = [];
    private readonly JsonSerializerOptions _options;

    public Shapes(Type root, JsonSerializerOptions options)
    {
        _options = options;
        Root = Describe(root);
        while (All.Where(shape => !shape.HoldsKeyed && (shape.IsKeyed || shape.Parts.Any(part => part.HoldsKeyed))).ToList() is [_, ..] found)
        {
            found.ForEach(shape => shape.HoldsKeyed = true);
        }
    }

    public Shape? Root { get; }

    public IEnumerable<Shape> All => _byType.Values;

    public Shape? Of(Type type) => _byType.GetValueOrDefault(type);

    /// <summary>Whether some member of this type is filled where it stands, which only the serializer's own converters can do.</summary>
    public bool IsFilledInPlace(Type type) => _filledInPlace.Contains(type);

    private Shape? Describe(Type? type)
    {
        if (type is not null && Nullable.GetUnderlyingType(type) is { } inner && !_options.Converters.Any(converter => converter.CanConvert(type)))
        {
            type = inner;
        }

        if (type is null || _byType.ContainsKey(type) || !_options.TryGetTypeInfo(type, out var contract))
        {
            return type is null ? null : Of(type);
        }

        var shape = _byType[type] = new Shape(contract);
        shape.Declared = contract.Kind switch
        {
            JsonTypeInfoKind.Dictionary when Declarations.ArgumentsOf(type, "IDictionary`2", "IReadOnlyDictionary`2") is [var key, var item] => (key, item),
            JsonTypeInfoKind.Enumerable => (null, type.GetElementType() ?? Declarations.ArgumentsOf(type, "IEnumerable`1", "Memory`1", "ReadOnlyMemory`1")?[0]),
            JsonTypeInfoKind.Object when Snapshots.Is(type) => (null, type.GenericTypeArguments[0]),
            _ => default,
        };
        (shape.Key, shape.Item) = (Describe(shape.Declared.Key), Describe(shape.Declared.Item));
        shape.Members = shape.IsObject ? [.. contract.Properties.Select(property => Describe(property, contract))] : [];
        shape.Derived = [.. (contract.PolymorphismOptions?.DerivedTypes ?? []).Select(each => (each.TypeDiscriminator, Describe(each.DerivedType) ?? shape))];
        return shape;
    }

    private Member Describe(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        if (Declarations.IsFilledInPlace(property, owner))
        {
            _filledInPlace.Add(property.PropertyType);
        }

        return new(property, owner, property is { CustomConverter: null, Get: not null } ? Describe(property.PropertyType) : null);
    }
}
