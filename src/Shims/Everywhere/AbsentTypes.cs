namespace Inheriteds;

// Code asks whether a type has one of these. Where the framework lacks them, none does.
[AttributeUsage(AttributeTargets.Struct)]
internal sealed class InlineArrayAttribute : Attribute;

internal interface IReadOnlySet<T>;
