#if NET8_0
namespace System.Runtime.CompilerServices;

/// <summary>The compiler knows this attribute by name; .NET 8 does not ship it.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
internal sealed class OverloadResolutionPriorityAttribute(int priority) : Attribute
{
    public int Priority { get; } = priority;
}
#endif
