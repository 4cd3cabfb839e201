using System.Reflection;

namespace Inheriteds.Equality.Reflection;

/// <summary>Gives fields the names that they have in the source.</summary>
internal static class FieldNames
{
    /// <summary>A property's name for the field behind it, and <c>Item1</c> for <c>m_Item1</c>.</summary>
    public static string Of(FieldInfo field) =>
        field.Name.IndexOf('>') is not (> 1 and var end) ? Runtime.Property(field.DeclaringType!, Unprefixed(field))?.Name ?? field.Name
        : (IsCaptured(field) ? Runtime.Property(field.DeclaringType!, field.Name[1..end])?.Name : null) ?? field.Name[1..end];

    /// <summary>Whether it holds a parameter of a primary constructor.</summary>
    public static bool IsCaptured(FieldInfo field) => field.Name.EndsWith(">P", StringComparison.Ordinal);

    public static string Unprefixed(FieldInfo field) => field.Name.StartsWith("m_", StringComparison.Ordinal) ? field.Name[2..] : field.Name.TrimStart('_');
}
