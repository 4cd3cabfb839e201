using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>How a declared type is laid out in JSON: its members, or its keys and items. A shape never changes once <see cref="Shapes"/> has made it.</summary>
internal sealed class Shape
{
    private readonly Lazy<object?> _sample;

    public Shape(JsonTypeInfo contract)
    {
        Contract = contract;
        _sample = new(() => Construct(null));
        IsKeyed = contract.Kind == JsonTypeInfoKind.Dictionary || Snapshots.Is(Type)
            || (contract.Kind == JsonTypeInfoKind.Enumerable && Declarations.ArgumentsOf(Type, "ISet`1", "IReadOnlySet`1", "IImmutableSet`1") is not null);
    }

    public JsonTypeInfo Contract { get; }

    public Type Type => Contract.Type;

    public Member[] Members { get; set; } = [];

    public Shape? Key { get; set; }

    public Shape? Item { get; set; }

    /// <summary>The types of its keys and items, as declared: an item's shape is that of the type inside a nullable.</summary>
    public (Type? Key, Type? Item) Declared { get; set; }

    public (object? Discriminator, Shape Shape)[] Derived { get; set; } = [];

    /// <summary>Whether it is a set, a dictionary or a snapshot, whose way of telling keys apart is not in the JSON.</summary>
    public bool IsKeyed { get; }

    /// <summary>Whether it, or anything that it may hold, is keyed.</summary>
    public bool HoldsKeyed { get; set; }

    public bool IsObject => Contract.Kind == JsonTypeInfoKind.Object && Item is null;

    /// <summary>An instance with the type's own defaults, if one can be made.</summary>
    public object? Sample => IsObject ? _sample.Value : null;

    public IEnumerable<Shape> Parts => Members.Select(member => member.Shape).Concat(Derived.Select(each => each.Shape)).Append(Key).Append(Item).OfType<Shape>();

    /// <summary>Runs the constructor alone, with the arguments that <paramref name="source"/> had, so that the other members show their initializers.</summary>
    public object? Construct(object? source)
    {
        try
        {
            return Declarations.ConstructorOf(Type) is { } constructor
                ? constructor.Invoke(Array.ConvertAll(constructor.GetParameters(), parameter =>
                    Array.Find(Members, member => Declarations.Feeds(parameter, member.Declaration))?.ValueIn(source)))
                : Type.IsValueType ? Declarations.DefaultOf(Type) : null;
        }
        catch (Exception refusal) when (refusal.GetBaseException() is not OutOfMemoryException)
        {
            return null;
        }
    }
}
