using System.Collections.Immutable;
using Inheriteds.Reactive.Analyzers.Facts;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>Finds an expression that reads state past its context, and so does not depend on it.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UntrackedReadAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Rules.Of(Rules.UntrackedRead);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(Rules.GeneratedCode);
        context.RegisterOperationAction(Check, OperationKind.PropertyReference, OperationKind.Invocation);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var read = context.Operation;
        if (TrackedFormOf(read) is not { } method
            || StoreFunction.Around(read, context.ContainingSymbol) is not { Kind: FunctionKind.Expression } expression
            || Variables.Around(read).Calls.Any(call => Tracks(call, read, expression)))
        {
            return;
        }

        // A glance at a value is rare but sound. An expression that depends on nothing at all is not.
        var dependsOnSomething = expression.Body.Descendants().Any(operation => operation is IParameterReferenceOperation use && use.Parameter.Is(expression.Context));

        // The code fix reads these. Through the context, a lookup starts from the expression's own scope.
        var isOwnScope = read is IInvocationOperation lookup && lookup.Receiver().ReadsAs(expression.Call?.Receiver());
        var properties = ImmutableDictionary<string, string?>.Empty.Add("Method", method).Add("IsOwnScope", isOwnScope ? "true" : null);
        context.ReportDiagnostic(Diagnostic.Create(
            Rules.UntrackedRead,
            read.Syntax.GetLocation(),
            dependsOnSomething ? DiagnosticSeverity.Info : DiagnosticSeverity.Warning,
            expression.Context!.Locations,
            properties,
            ((read as IPropertyReferenceOperation)?.Instance.Bare() ?? read).Syntax.ToString(),
            $"context.{method}"));
    }

    private static string? TrackedFormOf(IOperation read) => read switch
    {
        IPropertyReferenceOperation { Property: { Name: "Value" } property, Instance: not IInstanceReferenceOperation } when property.ContainingType.IsOurs("InheritedObjectProvider") => "Of",
        IInvocationOperation { TargetMethod: { Name: "Get" or "Find" or "TryGet" } method } call when method.IsOurs() && call.Receiver()?.Type.IsOurs("InheritedScope") == true =>
            method.Name == "Get" ? "Of" : "MaybeOf",
        _ => null,
    };

    // The expression depends on the same provider or type anyway.
    private static bool Tracks(IInvocationOperation call, IOperation read, StoreFunction expression) =>
        call.TargetMethod.Name is "Of" or "MaybeOf" && call.Instance.Named().Is(expression.Context) && read switch
        {
            IPropertyReferenceOperation value => call.Argument(0).ReadsAs(value.Instance),
            IInvocationOperation lookup => call.TargetMethod.TypeArguments[0].Is(lookup.TargetMethod.TypeArguments[0]) && KeyOf(call) == KeyOf(lookup),
            _ => false,
        };

    private static string? KeyOf(IInvocationOperation call) =>
        call.Arguments.FirstOrDefault(argument => argument is { Parameter.Name: "key" or "provider" or "stream", IsImplicit: false })?.Value.Syntax.ToString();
}
