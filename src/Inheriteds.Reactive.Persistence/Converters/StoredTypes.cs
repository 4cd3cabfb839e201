using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Chooses the types that this library converts. It takes over only where System.Text.Json would fail or change the value, and never from the app.</summary>
/// <param name="shapes">The types as the app's own contract has them.</param>
/// <param name="templated">For reading: the collections that follow one in the initial value. Null for writing.</param>
internal sealed class StoredTypes(Shapes shapes, HashSet<Shape>? templated) : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => ShapeOf(typeToConvert) is { } shape
        && (shape.Type.IsEnum ? IsBuiltIn(shape) && !shape.Type.IsDefined(typeof(JsonConverterAttribute), inherit: false) : shape.Item is not null && IsNeededFor(shape));

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        ShapeOf(typeToConvert) is { Item: not null } collection ? new CollectionConverter(collection) : new EnumNames(ShapeOf(typeToConvert)!.Type);

    private static bool IsBuiltIn(Shape shape) => shape.Contract.Converter.GetType().Assembly == typeof(JsonConverter).Assembly;

    // The framework's own types fall back to the built-in converter for names.
    private static bool IsNoName(Shape key) => key.Contract.Kind != JsonTypeInfoKind.None
        || (!IsBuiltIn(key) && key.Type.Assembly != typeof(object).Assembly && !Declarations.WritesKeys(key.Contract.Converter));

    // The serializer's converter for a nullable cannot wrap one that is not generic, so these take the nullable too.
    private Shape? ShapeOf(Type type) => shapes.Of(Nullable.GetUnderlyingType(type) ?? type);

    private bool IsNeededFor(Shape shape)
    {
        var family = CollectionKind.FamilyOf(shape.Type);
        if (family == CollectionFamily.None)
        {
            return Snapshots.Is(shape.Type);
        }

        var isUnreadable = family is CollectionFamily.Wrapper or CollectionFamily.Frozen || shape.Type.Name == "IReadOnlySet`1";
        if ((shape.Key is { } key && IsNoName(key)) || (templated is not null && isUnreadable))
        {
            return true;
        }

        // Items go through the serializer one by one, so references between them would be lost.
        return shape.Contract.Options.ReferenceHandler is null && !shapes.IsFilledInPlace(shape.Type)
            && (Entries.IsImmutableArray(shape.Type) || (templated is not null && (family == CollectionFamily.Stack || templated.Contains(shape))));
    }
}
