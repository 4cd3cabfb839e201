using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Gives its content a scope, which ends with it.</summary>
public class ChildScope : ScopeComponent
{
    /// <summary>The components that see the scope.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    private protected sealed override RenderFragment? Content => ChildContent;
}
