namespace Inheriteds.Equality.Generator.Reading;

internal static class Symbols
{
    public const string Namespace = "Inheriteds.Equality";
    public const string Runtime = "global::" + Namespace;

    public static string FullName(this ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static IEnumerable<AttributeData> OurAttributes(this ISymbol symbol) =>
        symbol.GetAttributes().Where(attribute => attribute.AttributeClass?.ContainingNamespace.ToDisplayString() == Namespace);

    public static bool IsGenerated(this INamedTypeSymbol type) => type.OurAttributes().Any(attribute => attribute.AttributeClass!.Name == "EqualoneAttribute");

    public static IEnumerable<INamedTypeSymbol> Bases(this INamedTypeSymbol type)
    {
        for (var level = type.BaseType; level is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) }; level = level.BaseType)
        {
            yield return level;
        }
    }

    /// <summary>The type, then each that contains it.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol type)
    {
        for (var level = type; level is not null; level = level.ContainingType)
        {
            yield return level;
        }
    }

    /// <summary>The type of a collection's items, if it has just one.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol type)
    {
        var faces = type.AllInterfaces.Where(face => face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T).ToList();
        return faces.Count == 1 && type.SpecialType != SpecialType.System_String ? faces[0].TypeArguments[0] : null;
    }
}
