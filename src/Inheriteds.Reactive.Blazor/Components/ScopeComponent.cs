using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

/// <summary>A component that hands its own scope to its content. A replacement has another scope, so the two may overlap.</summary>
public abstract class ScopeComponent : InheritedComponent
{
    private protected ScopeComponent()
    {
    }

    /// <summary>The scope's name in messages. By default, the component's.</summary>
    [Parameter]
    public string? Name { get; set; }

    private protected override string ScopeName => Name ?? base.ScopeName;

    /// <summary>What is rendered inside the scope.</summary>
    private protected abstract RenderFragment? Content { get; }

    /// <inheritdoc/>
    protected sealed override void BuildRenderTree(RenderTreeBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.AddContent(0, Content);
    }
}
