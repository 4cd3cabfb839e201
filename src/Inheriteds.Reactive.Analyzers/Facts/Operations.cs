namespace Inheriteds.Reactive.Analyzers.Facts;

internal static class Operations
{
    /// <summary>The value itself, without its conversions, and with <c>a?.b</c> read as <c>a.b</c>.</summary>
    public static IOperation? Bare(this IOperation? value) => value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => conversion.Operand.Bare(),
        IConditionalAccessOperation access => access.WhenNotNull.Bare(),
        IConditionalAccessInstanceOperation => value.Ancestors().OfType<IConditionalAccessOperation>()
            .First(access => access.WhenNotNull.DescendantsAndSelf().Contains(value)).Operation.Bare(),
        _ => value,
    };

    /// <summary>What a method is called on, whether it is an instance's or an extension.</summary>
    public static IOperation? Receiver(this IInvocationOperation call) =>
        (call.TargetMethod.IsExtensionMethod ? call.Argument(0) : call.Instance).Bare();

    public static IOperation? Argument(this IInvocationOperation call, int ordinal) =>
        call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    public static IOperation Root(this IOperation operation) => operation.Ancestors().LastOrDefault() ?? operation;

    /// <summary>The variable or member that a value names, if it is that simple.</summary>
    public static ISymbol? Named(this IOperation? value) => value.Bare() switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member,
        _ => null,
    };

    /// <summary>Whether two values are written alike.</summary>
    public static bool ReadsAs(this IOperation? value, IOperation? other) =>
        value.Bare() is { } left && other.Bare() is { } right && left.Syntax.ToString() == right.Syntax.ToString();
}
