using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Analyzers.Facts;

/// <summary>What the variables of one body hold. Only one that is never assigned again is known, so no flow analysis is needed.</summary>
internal sealed class Variables
{
    private static readonly ConditionalWeakTable<IOperation, Variables> ByBody = new();

    private readonly Dictionary<ISymbol, IOperation> _values = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, IOperation> _loops = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _assigned = new(SymbolEqualityComparer.Default);
    private readonly List<IInvocationOperation> _calls = [];

    private Variables(IOperation body)
    {
        foreach (var operation in body.Descendants())
        {
            switch (operation)
            {
                case IVariableDeclaratorOperation { Initializer.Value: var value } declarator:
                    _values[declarator.Symbol] = value;
                    break;
                case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation declarator } loop:
                    _loops[declarator.Symbol] = loop.Collection;
                    break;
                case IAssignmentOperation { Parent: not IObjectOrCollectionInitializerOperation } assignment:
                    MarkAssigned(assignment.Target);
                    break;
                case IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument:
                    MarkAssigned(argument.Value);
                    break;
                case IInvocationOperation call when call.TargetMethod.IsOurs():
                    _calls.Add(call);
                    break;
            }
        }
    }

    /// <summary>The body's calls to the library.</summary>
    public IReadOnlyList<IInvocationOperation> Calls => _calls;

    public static Variables Around(IOperation operation) => ByBody.GetValue(operation.Root(), body => new(body));

    public bool IsAssigned(ISymbol symbol) => _assigned.Contains(symbol);

    /// <summary>A local's only value. One that is declared in terms of itself, which does not compile, has none.</summary>
    public IOperation? ValueOf(ILocalReferenceOperation local) => IsAssigned(local.Local) ? null : Before(local, _values);

    /// <summary>The collection that a loop's variable comes from.</summary>
    public IOperation? CollectionOf(ILocalReferenceOperation local) => Before(local, _loops);

    private static IOperation? Before(ILocalReferenceOperation local, Dictionary<ISymbol, IOperation> known) =>
        known.TryGetValue(local.Local, out var value) && value.Syntax.Span.End <= local.Syntax.SpanStart ? value : null;

    private void MarkAssigned(IOperation target)
    {
        if (target is ITupleOperation tuple)
        {
            foreach (var element in tuple.Elements)
            {
                MarkAssigned(element);
            }
        }
        else if (target.Named() is { } symbol)
        {
            _assigned.Add(symbol);
        }
    }
}
