using Inheriteds.Reactive.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>A scope and all below it at one moment. <see cref="ScopeDiagnostics.Inspect"/> takes one.</summary>
public sealed class ScopeSnapshot
{
    internal ScopeSnapshot()
    {
    }

    /// <summary>The scope's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its providers and computed values, oldest first, and then its bridges.</summary>
    public IReadOnlyList<ProviderSnapshot> Providers { get; internal init; } = [];

    /// <summary>The scopes right below it, oldest first.</summary>
    public IReadOnlyList<ScopeSnapshot> Children { get; internal init; } = [];

    /// <summary>Those that are worth a line: a component's own only repeat what it renders.</summary>
    internal IEnumerable<ProviderSnapshot> Shown => Providers.Where(each => !Plumbing.ServesComponent(each.Provider));

    /// <summary>An indented tree, with one line for each scope and provider.</summary>
    public string ToText() => string.Join('\n', Walk().SelectMany(at => at.Scope.Shown
        .Select(provider => $"  - {provider}")
        .Prepend(Display.Line(at.Scope.Name))
        .Select(line => new string(' ', 2 * at.Depth) + line)));

    /// <summary>A Mermaid flowchart: a box for each scope, and an arrow from each provider to those that read it.</summary>
    public string ToMermaid() => Mermaid.Of(this);

    /// <inheritdoc cref="ToText"/>
    public override string ToString() => ToText();

    /// <summary>Depth first, without recursion: a tree may be deeper than the stack.</summary>
    internal IEnumerable<(ScopeSnapshot Scope, int Depth)> Walk()
    {
        var pending = new Stack<(ScopeSnapshot Scope, int Depth)>([(this, 0)]);
        while (pending.TryPop(out var at))
        {
            yield return at;
            foreach (var child in at.Scope.Children.Reverse())
            {
                pending.Push((child, at.Depth + 1));
            }
        }
    }
}
