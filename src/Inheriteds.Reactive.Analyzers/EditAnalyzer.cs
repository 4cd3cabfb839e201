using System.Collections.Immutable;
using Inheriteds.Reactive.Analyzers.Facts;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>Finds state that is edited in place, where the store cannot see the change.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class EditAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Rules.Of(Rules.EditInUpdate, Rules.EditOfState, Rules.EditedType);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(Rules.GeneratedCode);
        context.RegisterCompilationStartAction(start =>
        {
            var types = new ProvidedTypes();
            start.RegisterOperationAction(each => Check(each, types), Edit.Kinds);
            start.RegisterOperationAction(each => types.Note(each.Operation), OperationKind.Invocation, OperationKind.ObjectCreation);
            start.RegisterCompilationEndAction(types.Report);
        });
    }

    private static void Check(OperationAnalysisContext context, ProvidedTypes types)
    {
        var operation = context.Operation;
        if (Edit.Of(operation) is not { } edit)
        {
            return;
        }

        var read = edit.Owners.FirstOrDefault(IsReadFromStore);
        if (IsOfUpdatedState(edit, context) || (read is IPropertyReferenceOperation { Instance: var provider } && IsWrittenAfter(operation, provider)))
        {
            context.Report(Rules.EditInUpdate, operation);
        }
        else if ((read ?? edit.Owners.FirstOrDefault(owner => WasHandedOver(owner, operation))) is { } held)
        {
            context.Report(Rules.EditOfState, operation, held.Syntax.ToString());
        }
        else if (!context.IsGeneratedCode || operation.Syntax.GetLocation().GetMappedLineSpan().HasMappedPath)
        {
            // A generated serializer sets members too, of the objects that it makes. Only Razor's code is the user's own.
            types.Note(edit, context.ContainingSymbol);
        }
    }

    private static bool IsOfUpdatedState(Edit edit, OperationAnalysisContext context) =>
        edit.Owners[edit.Owners.Count - 1] is IParameterReferenceOperation { Parameter: { Ordinal: 0 } state } root
        && StoreFunction.Around(context.Operation, context.ContainingSymbol) is { Kind: FunctionKind.Update } function
        && state.ContainingSymbol.Is(function.Symbol)
        && !Variables.Around(root).IsAssigned(state);

    private static bool IsReadFromStore(IOperation value) => value switch
    {
        IPropertyReferenceOperation { Property: { Name: "Value" } property } => property.ContainingType.IsProvider(),
        IInvocationOperation { TargetMethod: { Name: "Get" or "Find" or "Of" or "MaybeOf" } method } => method.IsOurs() && method.OriginalDefinition.ReturnType is ITypeParameterSymbol,
        _ => false,
    };

    private static bool IsWrittenAfter(IOperation edit, IOperation? provider) => Variables.Around(edit).Calls.Any(call =>
        call.TargetMethod.Name is "Set" or "Update" && call.Syntax.Span.End > edit.Syntax.SpanStart && call.Instance.ReadsAs(provider));

    private static bool WasHandedOver(IOperation owner, IOperation edit)
    {
        var variables = Variables.Around(edit);
        return owner is ILocalReferenceOperation or IParameterReferenceOperation
            && owner.Named() is { } variable
            && !variables.IsAssigned(variable)
            && variables.Calls.Where(call => call.TargetMethod.Name is "Provide" or "ProvideData" or "Set" or "Restore" && call.Syntax.Span.End < edit.Syntax.SpanStart)
                .SelectMany(call => call.Arguments)
                .Any(argument => argument.Parameter?.Name is "initial" or "value" && Holds(argument.Value, variable));
    }

    // A record keeps the arguments that it is made with. Another constructor may copy them.
    private static bool Holds(IOperation value, ISymbol variable) =>
        value.Named().Is(variable)
        || (value.Bare() is IObjectCreationOperation { Type.IsRecord: true } creation && creation.Arguments.Any(argument => Holds(argument.Value, variable)));
}
