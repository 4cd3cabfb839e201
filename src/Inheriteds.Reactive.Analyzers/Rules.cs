using System.Collections.Immutable;

namespace Inheriteds.Reactive.Analyzers;

/// <summary>The mistakes. Each message says what goes wrong, and then what to write. A warning is for code that is almost surely wrong.</summary>
internal static class Rules
{
    /// <summary>Razor components are generated code, and are where many of these mistakes are made.</summary>
    public const GeneratedCodeAnalysisFlags GeneratedCode = GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics;

    public static readonly DiagnosticDescriptor EditInUpdate = Rule(1, DiagnosticSeverity.Warning, "The state is edited in place and then written",
        "This edits the current state in place, so the old and new states look equal and nobody is told. Build a changed copy instead, as in 'state with { Items = [.. state.Items, item] }'.");

    public static readonly DiagnosticDescriptor EditOfState = Rule(2, DiagnosticSeverity.Info, "An object in the store is edited in place",
        "The store holds '{0}', and does not see an edit in place, so nobody is told. Write a changed copy with Update.");

    public static readonly DiagnosticDescriptor EditedType = Rule(3, DiagnosticSeverity.Info, "A provided type is edited elsewhere",
        "'{0}' is provided, and '{1}' is edited in place in '{2}', which the store does not see. Provide an immutable copy, such as a record with init-only members, and change it with Update.",
        WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor UntrackedRead = Rule(4, DiagnosticSeverity.Warning, "An expression reads past its context",
        "The expression does not run again when '{0}' changes, so its result goes stale. Read it through the context, with {1}.");

    public static readonly DiagnosticDescriptor Impure = Rule(5, DiagnosticSeverity.Warning, "A write or a subscription inside a change",
        "'{0}' is refused at run time inside {1}. {2}.");

    public static readonly DiagnosticDescriptor AwaitedStream = Rule(6, DiagnosticSeverity.Warning, "A store's stream is awaited",
        "This waits until the provider or scope is disposed, because that is when its stream ends. Read the current value with Value or Get, or await WhenMatches for one that is to come.");

    public static readonly DiagnosticDescriptor DroppedCompute = Rule(7, DiagnosticSeverity.Info, "The handle of a computed value is dropped",
        "Nothing can dispose this computed value, so it runs until its scope ends, even with no subscriber. Use Observe, which runs only while it is subscribed.");

    public static readonly DiagnosticDescriptor CombinedStreams = Rule(8, DiagnosticSeverity.Info, "CombineLatest over the store's streams",
        "CombineLatest shows half of a change that moves more than one of these streams. Read them all in one expression, with scope.Observe(context => ...).");

    public static void Report(this OperationAnalysisContext context, DiagnosticDescriptor rule, IOperation at, params object[] arguments) =>
        context.ReportDiagnostic(Diagnostic.Create(rule, at.Syntax.GetLocation(), arguments));

    public static ImmutableArray<DiagnosticDescriptor> Of(params DiagnosticDescriptor[] rules) => ImmutableArray.Create(rules);

    private static DiagnosticDescriptor Rule(int number, DiagnosticSeverity severity, string title, string message, params string[] tags) =>
        new($"IR{number:000}", title, message, "Inheriteds", severity, isEnabledByDefault: true, customTags: tags);
}
