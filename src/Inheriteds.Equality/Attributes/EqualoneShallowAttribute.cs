namespace Inheriteds.Equality;

/// <summary>Compares a member of an <see cref="EqualoneAttribute"/> type shallowly: a collection's items, or any other value, by their own <c>Equals</c>.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class EqualoneShallowAttribute : Attribute;
