using System.Numerics;

namespace Inheriteds.Equality;

/// <summary>Whether a type's own <c>Equals</c> is all there is to it: no mode can tell apart two values that it calls equal.</summary>
internal static class Plain<T>
{
    public static readonly bool Is = IsPlain(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));

    private static bool IsPlain(Type type) =>
        type.IsEnum || (type.IsPrimitive && type != typeof(double) && type != typeof(float))
        || type == typeof(string) || type == typeof(Guid) || type == typeof(TimeSpan) || type == typeof(DateOnly) || type == typeof(TimeOnly)
        || type == typeof(Int128) || type == typeof(UInt128) || type == typeof(BigInteger) || type == typeof(Version);
}
