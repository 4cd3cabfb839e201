using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// The members in which a type holds state that the app expects back: public fields, and properties with a field behind them.
/// One that only computes may differ for good reason, and one that the app ignores or converts is its own affair.
/// </summary>
internal static class StoredMembers
{
    private const string Lenient = "What was trimmed away only makes the check of a save more lenient.";
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, (string Name, Func<object?, object?> Read)[]> Known = [];

    public static (string Name, Func<object?, object?> Read)[] Of(Type type) => Known.GetValue(type, static type => [.. Find(type)]);

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Lenient)]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Lenient)]
    private static IEnumerable<(string, Func<object?, object?>)> Find(Type? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            var properties = type.GetProperties(Own);
            foreach (var field in type.GetFields(Own))
            {
                var property = Array.Find(properties, property => Backs(field, property));
                if ((property ?? (MemberInfo?)(field.IsPublic ? field : null)) is { } member
                    && !member.IsDefined(typeof(JsonIgnoreAttribute))
                    && !member.IsDefined(typeof(JsonConverterAttribute)))
                {
                    yield return (member.Name, property is null ? field.GetValue : property.GetValue);
                }
            }
        }
    }

    private static bool Backs(FieldInfo field, PropertyInfo property) =>
        field.Name == $"<{property.Name}>k__BackingField"
        || (property.GetMethod is { IsPublic: true } && NameOf(field).Equals(property.Name, StringComparison.OrdinalIgnoreCase));

    // A parameter of a primary constructor is captured as <name>P.
    private static string NameOf(FieldInfo field) => field.Name is ['<', .. var parameter, '>', 'P'] ? parameter : field.Name.TrimStart('_');
}
