using System.Collections.Immutable;
using Inheriteds.Equality.Generator.Checks;
using Inheriteds.Equality.Generator.Reading;
using Inheriteds.Equality.Generator.Writing;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inheriteds.Equality.Generator;

/// <summary>Writes the equality of types marked <c>[Equalone]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class EqualoneGenerator : IIncrementalGenerator
{
    private static readonly string[] MemberAttributes = ["Ignore", "Unordered", "Shallow", "Reference", "Comparer"];

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // The step's result is text, which compares by value, so an edit that leaves a type's members alone emits nothing new.
        var types = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"{Symbols.Namespace}.EqualoneAttribute",
            static (node, _) => node is TypeDeclarationSyntax,
            static (found, _) => Generate((INamedTypeSymbol)found.TargetSymbol, found.SemanticModel.Compilation));
        context.RegisterSourceOutput(types, static (output, result) =>
        {
            foreach (var problem in result.Problems)
            {
                output.ReportDiagnostic(problem);
            }

            if (result.Problems.IsEmpty)
            {
                output.AddSource(result.File, result.Source);
            }
        });

        foreach (var attribute in MemberAttributes)
        {
            var strays = context.SyntaxProvider.ForAttributeWithMetadataName(
                $"{Symbols.Namespace}.Equalone{attribute}Attribute", static (_, _) => true, static (found, _) => TypeChecks.FindStray(found.TargetSymbol));
            context.RegisterSourceOutput(strays.Where(static stray => stray is not null), static (output, stray) => output.ReportDiagnostic(stray!));
        }
    }

    private static (string File, string Source, ImmutableArray<Diagnostic> Problems) Generate(INamedTypeSymbol type, Compilation compilation)
    {
        List<Diagnostic> problems = [];
        TypeChecks.Run(type, problems);
        var members = new MemberWriter(compilation, problems);
        foreach (var member in StoredMember.In(type))
        {
            members.Add(member);
        }

        return problems.Count > 0 ? ("", "", problems.ToImmutableArray()) : (FileOf(type), TypeWriter.Write(type, members), ImmutableArray<Diagnostic>.Empty);
    }

    // File names ignore case and type names do not, hence the checksum.
    private static string FileOf(INamedTypeSymbol type) =>
        $"{type.Name}.{type.FullName().Aggregate(17u, (sum, letter) => unchecked((sum * 16777619) ^ letter)):x8}.g.cs";
}
