using System.Collections.Immutable;
using Inheriteds.Reactive.Analyzers.Facts;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>Finds uses of the store's streams that hang, leak or glitch.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class StreamAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Rules.Of(Rules.AwaitedStream, Rules.DroppedCompute, Rules.CombinedStreams);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(Rules.GeneratedCode);
        context.RegisterOperationAction(CheckAwait, OperationKind.Await);
        context.RegisterOperationAction(CheckCall, OperationKind.Invocation);
    }

    private static void CheckAwait(OperationAnalysisContext context)
    {
        // The compiler itself refuses to await a provider.
        if (((IAwaitOperation)context.Operation).Operation is var awaited && awaited.Type.IsObservable() && awaited.FollowsStore())
        {
            context.Report(Rules.AwaitedStream, context.Operation);
        }
    }

    private static void CheckCall(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod.Name == "Wait" && call.TargetMethod.IsRx() && call.Receiver().FollowsStore())
        {
            context.Report(Rules.AwaitedStream, call);
        }
        else if (call.TargetMethod.Name == "CombineLatest" && call.TargetMethod.IsRx() && call.Arguments.SelectMany(argument => Sources(argument.Value)).Count(CarriesStoreChanges) > 1)
        {
            context.Report(Rules.CombinedStreams, call);
        }
        else if (call.Subscribes() && ComputeBehind(call.Receiver()) is { } compute)
        {
            context.Report(Rules.DroppedCompute, compute);
        }
    }

    // An array or a collection expression gives its elements.
    private static IEnumerable<IOperation> Sources(IOperation argument) => argument.Bare() switch
    {
        IArrayCreationOperation { Initializer: { } array } => array.ElementValues,
        { Syntax: CollectionExpressionSyntax } collection => collection.ChildOperations,
        _ => [argument],
    };

    private static bool CarriesStoreChanges(IOperation source) =>
        source.FollowsStore()
        || (source.Bare() is IInvocationOperation { TargetMethod.Name: "CombineLatest" } inner && inner.Arguments.Count(argument => argument.Value.FollowsStore()) == 1);

    private static IInvocationOperation? ComputeBehind(IOperation? stream) => stream switch
    {
        IInvocationOperation { TargetMethod.Name: "Compute" } call when call.TargetMethod.IsOurs() => call,
        IInvocationOperation { TargetMethod: var method } call when method.ExtendsObservables() && (method.IsOurs() || method.IsRx()) => ComputeBehind(call.Receiver()),
        _ => null,
    };
}
