using System.Collections.Immutable;
using Inheriteds.Reactive.Analyzers.Facts;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>Finds calls that the store refuses while a change is under way.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class PurityAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Rules.Of(Rules.Impure);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(Rules.GeneratedCode);
        context.RegisterOperationAction(Check, OperationKind.Invocation);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var writes = Writes(call);

        // The function of a shared provider's UpdateAsync runs outside the gate.
        if (!(writes || Adds(call) || (call.Subscribes() && call.Receiver().FollowsStore()))
            || StoreFunction.Around(call, context.ContainingSymbol) is not { Call: not { TargetMethod.Name: "UpdateAsync" } } function
            || (writes && function.Kind == FunctionKind.Batch))
        {
            return;
        }

        var (place, remedy) = (function.Kind, writes) switch
        {
            (FunctionKind.Update, true) => ("an update function", "To write several providers together, use Batch or Transaction"),
            (FunctionKind.Update, false) => ("an update function", "Do it before or after the update"),
            (FunctionKind.Expression, true) => ("an expression", "To write in answer to a change, use Listen"),
            (FunctionKind.Expression, false) => ("an expression", "Do it outside, or read the source with context.Of or context.Latest"),
            _ => ("a batch or a transaction", "Do it before or after the change"),
        };
        context.Report(Rules.Impure, call, call.TargetMethod.Name, place, remedy);
    }

    private static bool Writes(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "Set" or "Update" or "TryUpdate" or "UpdateObject" or "Restore" or "Replace" or "Refresh" or "AddOrUpdate" or "Remove" or "Clear" or "Edit" or "Reset" =>
            call.TargetMethod.IsOurs() && (call.TargetMethod.ContainingType.IsProvider() || IsOnScope(call)),
        "Undo" or "Redo" => call.TargetMethod.ContainingType.IsOurs("InheritedHistory"),
        _ => false,
    };

    private static bool Adds(IInvocationOperation call) =>
        call.TargetMethod.Name is "Provide" or "ProvideData" or "ProvideObject" or "ProvideAsync" or "ProvideCollection" or "Add" or "AddRange" or "Compute" or "Derive" or "Listen"
        && call.TargetMethod.IsOurs()
        && IsOnScope(call);

    private static bool IsOnScope(IInvocationOperation call) => call.Receiver()?.Type.IsOurs("InheritedScope") == true;
}
