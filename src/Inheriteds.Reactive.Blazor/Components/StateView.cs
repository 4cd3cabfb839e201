using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Lets its content read the state that is visible at this place in the markup, whatever the base class of the component around it.
/// Only the content renders again, and only when something it read has changed.
/// </summary>
public sealed class StateView : InheritedComponent
{
    /// <summary>The markup, which reads and writes through the reader that it is given.</summary>
    [Parameter]
    public RenderFragment<StateReader>? ChildContent { get; set; }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.AddContent(0, ChildContent, Reader);
    }
}
