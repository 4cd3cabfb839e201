using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Inheriteds.Reactive.Analyzers.Fixes;

/// <summary>Turns a <c>Compute</c> whose handle is dropped into <c>Observe</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ObserveFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("IR007");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var model = (await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false))!;
        var root = await model.SyntaxTree.GetRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root.FindNode(context.Span, getInnermostNodeForTie: true) is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call
            || model.GetOperation(call, context.CancellationToken) is not IInvocationOperation compute)
        {
            return;
        }

        // Observe takes no name.
        var arguments = call.ArgumentList.Arguments;
        if (compute.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "name")?.Syntax is ArgumentSyntax name)
        {
            arguments = arguments.Remove(name);
        }

        var observe = call
            .WithExpression(access.WithName(access.Name.WithIdentifier(SyntaxFactory.Identifier("Observe"))))
            .WithArgumentList(call.ArgumentList.WithArguments(arguments));
        context.RegisterCodeFix(
            CodeAction.Create("Use Observe", _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(call, observe))), nameof(ObserveFix)),
            context.Diagnostics);
    }
}
