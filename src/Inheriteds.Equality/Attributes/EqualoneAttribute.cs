namespace Inheriteds.Equality;

/// <summary>
/// Generates <c>Equals</c>, <c>GetHashCode</c> and the operators of a partial record, class or struct. Its stored fields and properties compare deeply,
/// and every comparer sees into it without reflection, which is what Native AOT needs.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class EqualoneAttribute : Attribute;
