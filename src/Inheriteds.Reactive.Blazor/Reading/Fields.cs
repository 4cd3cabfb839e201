using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Tells when something that markup makes anew at each render, such as a lambda, is the same as before.</summary>
internal static class Fields
{
    /// <summary>The values of all an object's fields.</summary>
    public static IEnumerable<object?> Of(object instance) => Declared(instance).Select(field => field.GetValue(instance));

    /// <summary>Adds what makes a function the one that it is: its code, and the values that it has captured.</summary>
    /// <returns>Whether it has captured local variables.</returns>
    public static bool AddIdentity(Delegate function, List<object?> parts)
    {
        if (!IsClosure(function.Target))
        {
            parts.Add(function);
            return false;
        }

        parts.Add(function.Method);
        AddCaptured(function.Target, parts);
        return true;
    }

    private static bool IsClosure([NotNullWhen(true)] object? target) =>
        target?.GetType() is { } type && type.Name.Contains("DisplayClass", StringComparison.Ordinal) && type.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

    private static void AddCaptured(object closure, List<object?> parts)
    {
        // The compiler keeps its cached delegates there too, and fills them in as they are first used.
        foreach (var value in Declared(closure).Where(field => !field.Name.StartsWith("<>9", StringComparison.Ordinal)).Select(field => field.GetValue(closure)))
        {
            if (IsClosure(value))
            {
                AddCaptured(value, parts);
            }
            else
            {
                parts.Add(value);
            }
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "A field that was trimmed away is one that no code reads.")]
    private static List<FieldInfo> Declared(object instance)
    {
        var fields = new List<FieldInfo>();
        for (var type = instance.GetType(); type is not null; type = type.BaseType)
        {
            fields.AddRange(type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly));
        }

        return fields;
    }
}
