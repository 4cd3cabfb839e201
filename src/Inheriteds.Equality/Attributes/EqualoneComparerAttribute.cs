namespace Inheriteds.Equality;

/// <summary>Compares a member of an <see cref="EqualoneAttribute"/> type by a comparer of your choice. The comparer never sees null, which equals only null.</summary>
/// <param name="type">A comparer with a parameterless constructor, or the type that holds <paramref name="member"/>.</param>
/// <param name="member">The name of a static field or property of <paramref name="type"/> that gives the comparer.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class EqualoneComparerAttribute(Type type, string? member = null) : Attribute
{
    /// <summary>The comparer's type, or the type that holds it.</summary>
    public Type Type { get; } = type;

    /// <summary>The static field or property that gives the comparer, if any.</summary>
    public string? Member { get; } = member;
}
