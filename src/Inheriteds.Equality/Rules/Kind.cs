namespace Inheriteds.Equality.Rules;

/// <summary>The label of a node that is not a plain value: a type, or a family of types that may equal each other.</summary>
internal sealed record Kind(object Name, object? Detail = null)
{
    public static readonly Kind Sequence = new("sequence");
    public static readonly Kind Bag = new("bag");
    public static readonly Kind Map = new("map");

    /// <summary>A default <c>ImmutableArray</c> or <c>ArraySegment</c>, which has no array at all.</summary>
    public static readonly Kind Unset = new("unset");

    public ulong Hash { get; } = Hashing.Combine(Hashing.Widen(Name.GetHashCode()), Hashing.Widen(Detail?.GetHashCode() ?? 0));
}
