using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence;

/// <summary>What the C# declaration of a type tells, and its JSON contract does not.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = InDoubt)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = InDoubt)]
internal static class Declarations
{
    private const string InDoubt = "A contract keeps the members that it uses. Where one is not found, the contract is followed unchanged.";
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The property or field. Generated contracts name it only from .NET 9 on.</summary>
    public static MemberInfo? MemberOf(JsonPropertyInfo property, Type owner) =>
        property.AttributeProvider as MemberInfo ?? Array.Find(owner.GetProperties(Instance), each => property.Name ==
            (each.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? property.Options.PropertyNamingPolicy?.ConvertName(each.Name) ?? each.Name));

    /// <summary>The constructor that System.Text.Json calls.</summary>
    public static ConstructorInfo? ConstructorOf(Type type)
    {
        var all = type.IsAbstract ? [] : type.GetConstructors(Instance);
        return Array.Find(all, each => each.IsDefined(typeof(JsonConstructorAttribute)))
            ?? Array.Find(all, each => each.IsPublic && each.GetParameters().Length == 0)
            ?? (!type.IsValueType && Array.FindAll(all, each => each.IsPublic) is [var only] ? only : null);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "Only a struct is made, which needs no constructor.")]
    public static object DefaultOf(Type structType) => RuntimeHelpers.GetUninitializedObject(structType);

    /// <summary>Whether it has a getter and no state of its own, so that nothing would read it back.</summary>
    public static bool IsComputed(JsonPropertyInfo property, JsonTypeInfo owner) =>
        property is { Get: not null, Set: null } && !IsFilledInPlace(property, owner)
        && MemberOf(property, owner.Type) is PropertyInfo member && !member.IsDefined(typeof(JsonIncludeAttribute))
        && member.DeclaringType!.GetField($"<{member.Name}>k__BackingField", Instance) is null
        && (ConstructorOf(owner.Type) is { } constructor
            ? !Array.Exists(constructor.GetParameters(), parameter => string.IsNullOrEmpty(parameter.Name) || Feeds(parameter, member))
            : owner.CreateObject is not null || owner.Type.IsAbstract);

    public static bool IsFilledInPlace(JsonPropertyInfo property, JsonTypeInfo owner) => property.IsExtensionData
        || (property.ObjectCreationHandling ?? owner.PreferredPropertyObjectCreationHandling ?? owner.Options.PreferredObjectCreationHandling) == JsonObjectCreationHandling.Populate;

    public static bool Feeds(ParameterInfo parameter, MemberInfo? member) => string.Equals(parameter.Name, member?.Name, StringComparison.OrdinalIgnoreCase);

    public static bool IsInitOnly(MemberInfo? member) =>
        member is PropertyInfo { SetMethod: { } setter } && Array.Exists(setter.ReturnParameter.GetRequiredCustomModifiers(), mark => mark.Name == nameof(IsExternalInit));

    /// <summary>Whether it is declared as a reference that is never null.</summary>
    public static bool IsNeverNull(JsonPropertyInfo property, Type owner)
    {
#if NET9_0_OR_GREATER
        _ = owner;
        return !property.PropertyType.IsValueType && !property.IsGetNullable;
#else
        var isKnown = !AppContext.TryGetSwitch("System.Reflection.NullabilityInfoContext.IsSupported", out var isSupported) || isSupported;
        return isKnown && !property.PropertyType.IsValueType
            && MemberOf(property, owner) is PropertyInfo member && new NullabilityInfoContext().Create(member).ReadState == NullabilityState.NotNull;
#endif
    }

    /// <summary>The type arguments with which the type is, or implements, one of the generic interfaces.</summary>
    public static Type[]? ArgumentsOf(Type type, params string[] interfaces) =>
        type.GetInterfaces().Prepend(type).FirstOrDefault(face => interfaces.Contains(face.Name))?.GenericTypeArguments;

    /// <summary>Whether the converter writes dictionary keys. The base class's method refuses to.</summary>
    public static bool WritesKeys(JsonConverter converter) =>
        converter.GetType().GetMethod(nameof(JsonConverter<>.WriteAsPropertyName))?.DeclaringType?.Name != typeof(JsonConverter<>).Name;

    /// <summary>The members of an enum that an attribute names otherwise in JSON.</summary>
    public static IEnumerable<(object Value, string Name)> RenamedMembers(Type enumType) =>
        from field in enumType.GetFields(BindingFlags.Public | BindingFlags.Static)
        from attribute in field.CustomAttributes
        where attribute.AttributeType.Name == "JsonStringEnumMemberNameAttribute"
        select (field.GetValue(null)!, (string)attribute.ConstructorArguments[0].Value!);
}
