namespace Inheriteds.Equality;

/// <summary>Compares a collection in an <see cref="EqualoneAttribute"/> type as a multiset. Collections inside its items keep their order.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class EqualoneUnorderedAttribute : Attribute;
