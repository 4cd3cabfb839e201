namespace Inheriteds.Equality;

/// <summary>Compares a member of an <see cref="EqualoneAttribute"/> type by reference.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class EqualoneReferenceAttribute : Attribute;
