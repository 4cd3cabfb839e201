namespace Inheriteds.Equality;

/// <summary>Leaves a member of an <see cref="EqualoneAttribute"/> type out of every comparison. A store takes a change to this member alone for no change.</summary>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class EqualoneIgnoreAttribute : Attribute;
