using Inheriteds.Equality.Generator.Reading;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inheriteds.Equality.Generator.Checks;

/// <summary>Finds why a type cannot have its equality generated.</summary>
internal static class TypeChecks
{
    public static void Run(INamedTypeSymbol type, List<Diagnostic> problems)
    {
        foreach (var level in type.Nesting().Where(level => !IsPartial(level)))
        {
            problems.Add(Problems.NotPartial, level, level.Name);
        }

        if (type.IsStatic || type.IsRefLikeType || type.Nesting().Any(level => level.IsFileLocal))
        {
            problems.Add(Problems.Unsupported, type, type.Name);
        }

        if (type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InlineArrayAttribute"))
        {
            problems.Add(Problems.Unreachable, type, type.Name);
        }

        foreach (var method in WrittenEquality(type))
        {
            problems.Add(Problems.OwnEquality, method, method.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat));
        }

        var overlooked = type.Bases().TakeWhile(level => !level.IsGenerated()).FirstOrDefault(level => MayHoldState(level) || WrittenEquality(level).Any());
        if (overlooked is not null)
        {
            problems.Add(Problems.PlainBase, type, overlooked.Name);
        }
    }

    /// <summary>The problem with a member attribute that no generated code would read, if it is one.</summary>
    public static Diagnostic? FindStray(ISymbol member) =>
        member.ContainingType is { } type && type.IsGenerated() && StoredMember.In(type).SelectMany(stored => stored.Declarers).Contains(member, SymbolEqualityComparer.Default)
            ? null
            : Diagnostic.Create(Problems.NoEffect, member.Locations.FirstOrDefault(), member.Name);

    // A compiled type's private fields are invisible here, so it is taken to have some, unless all it offers is to announce changes, as an MVVM base class does.
    private static bool MayHoldState(INamedTypeSymbol type) => type.DeclaringSyntaxReferences.IsEmpty
        ? !type.Interfaces.Any(face => face.Name == "INotifyPropertyChanged") || type.GetMembers().Any(member => member is (IFieldSymbol or IPropertySymbol) and { IsStatic: false, DeclaredAccessibility: not Accessibility.Private })
        : StoredMember.In(type).Any();

    private static bool IsPartial(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.All(reference => reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static IEnumerable<IMethodSymbol> WrittenEquality(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IMethodSymbol>().Where(method => !method.IsImplicitlyDeclared && method.Name switch
        {
            "GetHashCode" => method.IsOverride,
            "Equals" or "op_Equality" or "op_Inequality" => method.IsOverride
                || (method.Parameters.Length == (method.Name == "Equals" ? 1 : 2) && method.Parameters.All(parameter => SymbolEqualityComparer.Default.Equals(parameter.Type, type))),
            _ => false,
        });
}
