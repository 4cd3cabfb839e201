using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inheriteds.Reactive.Tests;

/// <summary>Which callback type the compiler picks, with and without C# 13's overload priorities.</summary>
public class OverloadTests
{
    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    private static readonly (string Call, string Callback)[] Calls =
    [
        ("on.ToCommand(() => { })", "Action"),
        ("on.ToCommand(() => on.Set(true), null)", "Action"),
        ("on.ToCommand(() => throw new Exception())", "Action"),
        ("on.ToCommand(() => late.Go())", "Action"),
        ("on.ToCommand(_ => throw new Exception())", "Action<object>"),
        ("on.ToCommand(p => Console.WriteLine(p), thread: UiThread.Any)", "Action<object>"),
        ("on.ToCommand(async () => await Save())", "Func<Task>"),
        ("on.ToCommand(async () => { await Save(); throw new Exception(); }, UiThread.Any)", "Func<Task>"),
        ("on.ToCommand(Save)", "Func<Task>"),
        ("on.ToCommand(() => Task.FromResult(1))", "Func<Task<int>>"),
        ("on.ToCommand(async _ => await Save())", "Func<object, Task>"),
        ("on.ToCommand(async p => { Console.WriteLine(p); await Save(); }, UiThread.Any)", "Func<object, Task>"),
        ("on.ToCommand(async _ => await Save(), null)", "Func<object, Task>"),
        ("on.ToCommand(async p => await Task.Delay((int)p))", "Func<object, Task>"),
        ("on.ToCommand(async token => await Task.Delay(1, token))", "Func<CancellationToken, Task>"),
        ("on.ToCommand(Load, UiThread.Any)", "Func<CancellationToken, Task>"),
        ("on.ToCommand(_ => Save(), scope: scope)", "Func<CancellationToken, Task>"),
        ("on.ToCommand(async (p, token) => await Load(token))", "Func<object, CancellationToken, Task>"),
        ("scope.Listen(c => 1, Console.WriteLine)", "Action<int>"),
        ("scope.Listen(c => 1, _ => throw new Exception(), false)", "Action<int>"),
        ("scope.Listen(c => 1, _ => on.Set(true), notifyOnInit: false)", "Action<int>"),
        ("scope.Listen(c => 1, _ => { }, thread: UiThread.Any, comparer: null)", "Action<int>"),
        ("scope.Listen(c => 1, _ => { }, notifyOnInit: false, comparer: null)", "Action<int>"),
        ("scope.Listen(c => 1, async _ => await Save())", "Func<int, Task>"),
        ("scope.Listen(c => 1, async _ => await Save(), false)", "Func<int, Task>"),
        ("scope.Listen(c => 1, _ => Save(), UiThread.Any)", "Func<int, Task>"),
        ("scope.Listen(c => \"\", _ => Save(), StringComparer.Ordinal)", "Func<string, Task>"),
        ("scope.Listen(c => 1, async (_, token) => await Load(token))", "Func<int, CancellationToken, Task>"),
        ("scope.Listen<int>(c => 1, (_, token) => Load(token), UiThread.Any)", "Func<int, CancellationToken, Task>"),
    ];

    [Theory]
    [InlineData(LanguageVersion.CSharp9)]
    [InlineData(LanguageVersion.CSharp12)]
    [InlineData(LanguageVersion.Latest)]
    public void Only_a_callback_that_gives_a_task_is_taken_for_async(LanguageVersion version)
    {
        var source = $$"""
            using System;
            using System.Threading;
            using System.Threading.Tasks;
            using Inheriteds.Reactive;
            class C
            {
                Task Save() => null;
                Task Load(CancellationToken token) => null;
                void M(InheritedScope scope, InheritedProvider<bool> on, dynamic late) { {{string.Concat(Calls.Select(row => row.Call + ";\n"))}} }
            }
            """;
        var token = TestContext.Current.CancellationToken;
        var tree = CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(version), cancellationToken: token);
        var compilation = CSharpCompilation.Create("Probe", [tree], References, new(OutputKind.DynamicallyLinkedLibrary));
        Assert.Empty(compilation.GetDiagnostics(token).Where(found => found.Severity == DiagnosticSeverity.Error));

        var model = compilation.GetSemanticModel(tree);
        var bound = tree.GetRoot(token).DescendantNodes().OfType<MethodDeclarationSyntax>().Last().Body.Statements
            .Select(statement => ((ExpressionStatementSyntax)statement).Expression)
            .Select(call => (call.ToString(), ((IMethodSymbol)model.GetSymbolInfo(call, token).Symbol).Parameters
                .Single(parameter => parameter.Name is "execute" or "listener").Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat).Replace("?", "")));
        Assert.Equal(Calls, bound);
    }
}
