namespace Inheriteds.Equality;

/// <summary>
/// Says that the hand-written <c>Equals</c> of this type, and of those derived from it, overlooks members on purpose.
/// <c>Equalone.FindOverlooked</c> then passes over it, so a store drops such a write without a report. No comparer is affected.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct)]
public sealed class EqualoneTrustEqualsAttribute : Attribute;
