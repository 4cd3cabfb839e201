using System.Collections.Concurrent;
using Inheriteds.Reactive.Analyzers.Facts;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>Matches the types that a project provides with the members that it edits anywhere, when no one method shows both.</summary>
internal sealed class ProvidedTypes
{
    private readonly ConcurrentBag<(ITypeSymbol Type, Location At)> _provided = [];
    private readonly ConcurrentBag<(ISymbol Member, ISymbol Editor)> _edits = [];

    public void Note(IOperation operation)
    {
        var provides = operation is IObjectCreationOperation
            || (operation is IInvocationOperation { TargetMethod: { Name: "Provide" or "ProvideData" or "ProvideAsync" or "ProvideCollection" } method } && method.IsOurs());
        if (provides && operation.Type.BaseNamed("InheritedObjectProvider") is { TypeArguments.Length: 1 } provider)
        {
            _provided.Add((provider.TypeArguments[0], operation.Syntax.GetLocation()));
        }
    }

    public void Note(Edit edit, ISymbol editor)
    {
        // An object that is still being built is not in the store yet.
        var isNew = edit.Owners[edit.Owners.Count - 1] switch
        {
            IInstanceReferenceOperation => editor is IMethodSymbol { MethodKind: MethodKind.Constructor } or IMethodSymbol { IsInitOnly: true },
            var root => root is IObjectCreationOperation or IWithOperation,
        };
        if (!isNew && edit.Member is { DeclaredAccessibility: not Accessibility.Private } member)
        {
            _edits.Add((member, editor));
        }
    }

    public void Report(CompilationAnalysisContext context)
    {
        // Sorted, so that the message is the same in every build.
        var edits = _edits.OrderBy(edit => edit.Member.Name + edit.Editor.Name, StringComparer.Ordinal)
            .ToLookup(edit => (ISymbol)edit.Member.ContainingType.OriginalDefinition, SymbolEqualityComparer.Default);
        foreach (var (type, at) in _provided)
        {
            if (TypesWithin(type, context.Compilation.Assembly).SelectMany(part => edits[part]).FirstOrDefault() is ({ } member, { } editor))
            {
                var name = type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
                context.ReportDiagnostic(Diagnostic.Create(Rules.EditedType, at, name, $"{member.ContainingType.Name}.{member.Name}", editor.Name));
            }
        }
    }

    // Members are followed only in the project's own types: a library's are not its state to edit.
    private static List<ITypeSymbol> TypesWithin(ITypeSymbol provided, IAssemblySymbol project)
    {
        List<ITypeSymbol> found = [];
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var pending = new Queue<ITypeSymbol?>([provided]);
        while (pending.Count > 0)
        {
            if (pending.Dequeue() is not { SpecialType: not SpecialType.System_Object } type || type.Notifies() || !seen.Add(type))
            {
                continue;
            }

            found.Add(type.OriginalDefinition);
            var parts = type switch
            {
                IArrayTypeSymbol array => [array.ElementType],
                INamedTypeSymbol named when named.ContainingAssembly.Is(project) => [named.BaseType, .. named.TypeArguments, .. StoredTypes(named.OriginalDefinition)],
                INamedTypeSymbol named => [.. named.TypeArguments],
                _ => new List<ITypeSymbol?>(),
            };
            parts.ForEach(pending.Enqueue);
        }

        return found;
    }

    private static IEnumerable<ITypeSymbol> StoredTypes(INamedTypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic && (field.AssociatedSymbol ?? field).IsStored()).Select(field => field.Type);
}
