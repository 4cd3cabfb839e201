using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Inheriteds.Reactive.Analyzers.Tests;

/// <summary>Compiles a user's statements against the real library, and runs every analyzer on them.</summary>
internal static class Probe
{
    private const string Before = """
        using System;
        using System.Collections.Generic;
        using System.Collections.Immutable;
        using System.Collections.ObjectModel;
        using System.Linq;
        using System.Reactive.Linq;
        using System.Threading.Tasks;
        using Inheriteds.Reactive;
        using Inheriteds.Reactive.Collections;

        class User { public string Name { get; set; } public int Age; }
        record struct Point(int X, int Y);
        record Cart(List<string> Items, ImmutableList<User> Users, int[] Counts = null, ObservableCollection<int> Live = null)
        {
            public List<string> Copy => [.. Items];

            [Inheriteds.Equality.EqualoneIgnore]
            public List<string> Log { get; } = [];
        }

        class App(InheritedScope scope, InheritedScope other, InheritedProvider<Cart> cart, InheritedProvider<User> user, InheritedProvider<int> a, InheritedProvider<int> b, IObservable<int> ticks)
        {
            async Task Run()
            {

        """;

    private const string After = "\n}\n}";

    private static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
        [.. typeof(EditAnalyzer).Assembly.GetExportedTypes().Select(Activator.CreateInstance).Cast<DiagnosticAnalyzer>()];

    private static readonly Project Empty = new AdhocWorkspace().AddProject("Probe", LanguageNames.CSharp)
        .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
        .AddMetadataReferences(((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path)));

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>The ids that are raised, each with a "!" if it is a warning.</summary>
    public static async Task<string> Raised(string statements, string types = "") =>
        string.Join(' ', (await Diagnose(Open(statements, types))).Select(found => found.Id + (found.Severity == DiagnosticSeverity.Warning ? "!" : "")));

    public static async Task<string> Message(string statements) => Assert.Single(await Diagnose(Open(statements))).GetMessage(null);

    /// <summary>The statements after the one fix that is offered, which must compile and raise nothing; null if none is.</summary>
    public static async Task<string?> Fixed(CodeFixProvider fix, string statements)
    {
        var document = Open(statements);
        var found = Assert.Single(await Diagnose(document));
        Assert.Contains(found.Id, fix.FixableDiagnosticIds);
        List<CodeAction> offered = [];
        await fix.RegisterCodeFixesAsync(new CodeFixContext(document, found, (action, _) => offered.Add(action), Token));
        if (offered.SingleOrDefault() is not { } action)
        {
            return null;
        }

        document = (await action.GetOperationsAsync(Token)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id);
        Assert.Empty(await Diagnose(document));
        return (await document.GetTextAsync(Token)).ToString()[Before.Length..^After.Length];
    }

    private static Document Open(string statements, string types = "") => Empty.AddDocument("App.cs", Before + statements + After + types);

    private static async Task<IEnumerable<Diagnostic>> Diagnose(Document document)
    {
        var compilation = await document.Project.GetCompilationAsync(Token);
        var all = await compilation.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync(Token);
        Assert.Empty(all.Where(found => found.Severity == DiagnosticSeverity.Error || found.Id == "AD0001"));
        return all.Where(found => found.Id.StartsWith("IR", StringComparison.Ordinal)).OrderBy(found => found.Location.SourceSpan.Start);
    }
}
