using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inheriteds.Equality.Generator.Reading;

/// <summary>A field or property that holds a part of a type's state.</summary>
internal sealed class StoredMember(ISymbol symbol, ITypeSymbol type, IFieldSymbol? storage)
{
    public ISymbol Symbol => symbol;

    public ITypeSymbol Type => type;

    /// <summary>False for a captured parameter, which has no name in C#, and for a pointer, which cannot be a type argument.</summary>
    public bool IsReachable => symbol is not IFieldSymbol { IsImplicitlyDeclared: true } && type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer);

    /// <summary>Where its attributes may stand: on it, on the field behind it, or on the record parameter that declares it.</summary>
    public IEnumerable<ISymbol> Declarers => symbol is IFieldSymbol
        ? [symbol]
        : symbol.ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Where(parameter => parameter.Locations.Intersect(symbol.Locations).Any())
            .Concat(new[] { storage, symbol }.OfType<ISymbol>());

    public static IEnumerable<StoredMember> In(INamedTypeSymbol type)
    {
        var members = type.GetMembers().Where(member => !member.IsStatic).ToList();
        var stored = members.OfType<IFieldSymbol>().Select(field => new StoredMember(field.AssociatedSymbol ?? field, field.Type, field)).ToList();
        return stored.Concat(
            from property in members.OfType<IPropertySymbol>()
            where IsLeftToAGenerator(property) && !stored.Exists(other => other.Symbol.Name == property.Name)
            select new StoredMember(property, property.Type, null));
    }

    // Generators do not see each other's output, so a partial property that another completes shows no field, and only its first half.
    private static bool IsLeftToAGenerator(IPropertySymbol property) => property.GetMethod is not null
        && property.ContainingType.DeclaringSyntaxReferences.SelectMany(part => part.GetSyntax().ChildNodes()).OfType<PropertyDeclarationSyntax>()
            .Count(half => half.Identifier.ValueText == property.Name && half.Modifiers.Any(SyntaxKind.PartialKeyword)) == 1;
}
