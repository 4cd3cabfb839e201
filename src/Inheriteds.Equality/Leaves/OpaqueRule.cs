using System.Runtime.CompilerServices;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>For a value that cannot be seen into: equal only as the same instance or, for a struct, the same bits.</summary>
internal sealed class OpaqueRule : LeafRule<object>
{
    public static readonly OpaqueRule Instance = new();

    public override bool Equal(object a, object b, ref Budget budget) => RuntimeHelpers.Equals(a, b);

    public override ulong Hash(object value, ref Budget budget) => Hashing.Widen(value switch
    {
        // An inline array refuses to be hashed, and Native AOT cannot say which structs are or hold one.
        ValueType when !Runtime.CanReflect => HashOrZero(value),
        ValueType => 0,
        _ => RuntimeHelpers.GetHashCode(value),
    });

    private static int HashOrZero(object value)
    {
        try
        {
            return value.GetHashCode();
        }
        catch (NotSupportedException)
        {
            return 0;
        }
    }
}
