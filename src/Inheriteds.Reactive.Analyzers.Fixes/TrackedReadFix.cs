using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Inheriteds.Reactive.Analyzers.Fixes;

/// <summary>Reads through the expression's context what was read past it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class TrackedReadFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("IR004");

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var root = (await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false))!;
        var text = await context.Document.GetTextAsync(context.CancellationToken).ConfigureAwait(false);
        foreach (var diagnostic in context.Diagnostics)
        {
            var parameter = root.FindToken(diagnostic.AdditionalLocations[0].SourceSpan.Start);
            var name = parameter.Text == "_" ? FreeName(parameter) : parameter.Text;
            var read = root.FindNode(context.Span, getInnermostNodeForTie: true);
            if (Tracked(read, name, diagnostic) is { } tracked)
            {
                TextChange[] changes = [new(parameter.Span, name), new(read.Span, tracked)];
                context.RegisterCodeFix(
                    CodeAction.Create("Read it through the context", _ => Task.FromResult(context.Document.WithText(text.WithChanges(changes))), nameof(TrackedReadFix)),
                    diagnostic);
            }
        }
    }

    // Null where there is no one way to write it: for TryGet, for a read behind "?.", and for Find on another scope.
    private static string? Tracked(SyntaxNode read, string context, Diagnostic diagnostic) => read switch
    {
        _ when read.Ancestors().OfType<ConditionalAccessExpressionSyntax>().Any(access => access.WhenNotNull.SpanStart == read.SpanStart) => null,
        MemberAccessExpressionSyntax value => $"{context}.Of({value.Expression})",
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name: GenericNameSyntax lookup } access } call => lookup.Identifier.Text switch
        {
            "Get" or "Find" when diagnostic.Properties["IsOwnScope"] is not null => $"{context}.{diagnostic.Properties["Method"]}{lookup.TypeArgumentList}{call.ArgumentList}",
            "Get" => $"{context}.Of({access.Expression}.ProviderOf{lookup.TypeArgumentList}{call.ArgumentList})",
            _ => null,
        },
        _ => null,
    };

    // A name for a discarded context, which hides nothing that the function uses.
    private static string FreeName(SyntaxToken parameter)
    {
        var function = parameter.Parent!.Ancestors().First(node => node is not ParameterListSyntax);
        var used = function.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.Text).ToList();
        var name = "context";
        for (var number = 2; used.Contains(name); number++)
        {
            name = $"context{number}";
        }

        return name;
    }
}
