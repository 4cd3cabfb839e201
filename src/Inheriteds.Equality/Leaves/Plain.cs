using Inheriteds.Equality.Reflection;

namespace Inheriteds.Equality.Leaves;

/// <summary>Whether a type's own <c>Equals</c> is all there is to it: no mode can tell apart two values that it calls equal.</summary>
internal static class Plain
{
    // By name, since merely to mention a number type loads it with its dozens of interfaces.
    public static bool Is(Type type) =>
        type.IsPrimitive ? type != typeof(double) && type != typeof(float)
        : Nullable.GetUnderlyingType(type) is { } value ? Is(value)
        : type.IsEnum || type == typeof(string) || (Origin.IsFramework(type) && type.FullName
            is "System.Guid" or "System.TimeSpan" or "System.DateOnly" or "System.TimeOnly" or "System.Int128" or "System.UInt128" or "System.Numerics.BigInteger" or "System.Version");
}

/// <inheritdoc cref="Plain"/>
internal static class Plain<T>
{
    public static readonly bool Is = Plain.Is(typeof(T));
}
