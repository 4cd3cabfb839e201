namespace Inheriteds.Reactive.Analyzers.Facts;

internal enum FunctionKind
{
    Update,
    Expression,
    Batch,
}

/// <summary>A function that the store runs under its gate.</summary>
internal sealed class StoreFunction(FunctionKind kind, IMethodSymbol symbol, IOperation body, IInvocationOperation? call)
{
    public FunctionKind Kind => kind;

    public IMethodSymbol Symbol => symbol;

    public IOperation Body => body;

    /// <summary>The library call that it is written in, unless it is a method of its own.</summary>
    public IInvocationOperation? Call => call;

    public IParameterSymbol? Context => ContextOf(symbol);

    /// <summary>
    /// The function that an operation runs as part of. A lambda in between counts only if it is given to LINQ or a collection,
    /// since any other may be kept and called later.
    /// </summary>
    public static StoreFunction? Around(IOperation operation, ISymbol member)
    {
        StoreFunction? batch = null;
        foreach (var parent in operation.Ancestors())
        {
            switch (parent)
            {
                case INameOfOperation:
                    return null;
                case ILocalFunctionOperation local:
                    return Of(local.Symbol, local, argument: null) ?? batch;
                case IAnonymousFunctionOperation lambda:
                    var argument = lambda.Parent?.Parent as IArgumentOperation;
                    var function = Of(lambda.Symbol, lambda, argument);
                    if (function is { Kind: FunctionKind.Batch })
                    {
                        batch ??= function;
                    }
                    else if (function is not null || !RunsInPlace(argument))
                    {
                        return function ?? batch;
                    }

                    break;
            }
        }

        return (member is IMethodSymbol method ? Of(method, operation.Root(), argument: null) : null) ?? batch;
    }

    private static StoreFunction? Of(IMethodSymbol symbol, IOperation body, IArgumentOperation? argument)
    {
        var call = argument?.Parent is IInvocationOperation invocation && invocation.TargetMethod.IsOurs() ? invocation : null;
        FunctionKind? kind = ContextOf(symbol) is not null ? FunctionKind.Expression
            : symbol is { Name: "OnChanging", IsOverride: true } && symbol.ContainingType.IsProvider() ? FunctionKind.Update
            : call is null ? null
            : call.TargetMethod.Name is "Batch" or "Transaction" or "WithoutStep" ? FunctionKind.Batch
            : argument!.Parameter?.Name is "update" or "edit" or "optimistic" or "select" && !symbol.ReturnsVoid ? FunctionKind.Update
            : null;
        return kind is { } known ? new(known, symbol, body, call) : null;
    }

    private static IParameterSymbol? ContextOf(IMethodSymbol symbol) => symbol.Parameters.FirstOrDefault(parameter => parameter.Type.Extends("DependencyContext"));

    private static bool RunsInPlace(IArgumentOperation? argument) =>
        argument?.Parent is IInvocationOperation { TargetMethod: var method }
        && (method.ContainingType.SpecialType == SpecialType.System_Array
            || method.IsIn("System.Linq") || method.IsIn("System.Collections.Generic") || method.IsIn("System.Collections.Immutable"));
}
