using System.Runtime.Serialization;
using Framework = System.Runtime.CompilerServices.RuntimeHelpers;

namespace Inheriteds;

/// <summary>Takes the place of the framework's, which lacks some members, and on Mono gets two wrong.</summary>
internal static class RuntimeHelpers
{
    /// <summary>Mono's would ask an object's own <c>Equals</c>.</summary>
    public static new bool Equals(object? a, object? b) => a == b || (a is ValueType && a.GetType() == b?.GetType() && Framework.Equals(a, b));

    public static int GetHashCode(object? value) => Framework.GetHashCode(value);

    public static void RunClassConstructor(RuntimeTypeHandle type) => Framework.RunClassConstructor(type);

    public static object GetUninitializedObject(Type type) => FormatterServices.GetUninitializedObject(type);

    /// <summary>Errs towards true, which costs only a shortcut.</summary>
    public static bool IsReferenceOrContainsReferences<T>() => !typeof(T).IsPrimitive && typeof(T) != typeof(decimal);

    public static bool TryEnsureSufficientExecutionStack() => CallStack.HasRoom();

    public static void EnsureSufficientExecutionStack()
    {
        if (!CallStack.HasRoom())
        {
            throw new InsufficientExecutionStackException();
        }
    }
}
