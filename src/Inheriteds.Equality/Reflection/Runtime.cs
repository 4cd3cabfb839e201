using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Reflection;

/// <summary>The reflection that building rules takes, and whether it can be trusted.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The trimmer removes only what no code uses: such a field holds no state, and such a method decides no equality.")]
internal static class Runtime
{
    private const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>False under Native AOT, where reflection may report a type as having no fields, and so must never show that two values are equal.</summary>
    public static bool CanReflect => RuntimeFeature.IsDynamicCodeSupported;

    public static FieldInfo[] FieldsOf(Type type) => type.GetFields(Declared);

    public static Type[] InterfacesOf(Type type) => type.GetInterfaces();

    /// <summary>Whether it declares one field and stores many.</summary>
    public static bool HidesFields(Type type) =>
        type.IsValueType && (type.IsDefined(typeof(InlineArrayAttribute), inherit: false) || type.IsDefined(typeof(UnsafeValueTypeAttribute), inherit: false));

    /// <summary>The method that is not generic and has just this parameter, or none. <c>GetMethod</c> would throw where a generic one has the same.</summary>
    public static MethodInfo? DeclaredMethod(Type type, string name, Type? parameter = null)
    {
        foreach (var member in type.GetMember(name, MemberTypes.Method, Declared))
        {
            if (member is MethodInfo { IsGenericMethod: false } method && method.GetParameters() is var found
                && (parameter is null ? found.Length == 0 : found.Length == 1 && found[0].ParameterType == parameter))
            {
                return method;
            }
        }

        return null;
    }

    /// <summary>The most derived public property of that name.</summary>
    public static PropertyInfo? Property(Type type, string name) => Array.Find(
        type.GetProperties(BindingFlags.Instance | BindingFlags.Public),
        property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && property.GetIndexParameters().Length == 0);

    /// <summary>Null in place of <see cref="object"/> and <see cref="ValueType"/>.</summary>
    public static Type? BaseOf(Type type) => type.BaseType == typeof(object) || type.BaseType == typeof(ValueType) ? null : type.BaseType;

    /// <summary>The type and its bases, short of <see cref="object"/> and <see cref="ValueType"/>.</summary>
    public static IEnumerable<Type> Lineage(Type type)
    {
        for (var level = type == typeof(object) ? null : type; level is not null; level = BaseOf(level))
        {
            yield return level;
        }
    }

    public static bool Is(Type type, Type definition) => type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    /// <summary>Builds one of this assembly's generic types. Only where <see cref="CanReflect"/>.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Callers check CanReflect.")]
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "No type parameter in this assembly asks for members of its argument.")]
    public static object New([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type definition, Type[] arguments, params object?[] values) =>
        definition.MakeGenericType(arguments).GetConstructors()[0].Invoke(values);
}
