using System.ComponentModel;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using IComponent = Microsoft.AspNetCore.Components.IComponent;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Not for use: derive from <c>InheritedComponent</c>. A class cannot both override <c>BuildRenderTree</c> and offer a new one,
/// so this one does the first, and that one the second.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class InheritedComponentBase : ComponentBase
{
    private protected InheritedComponentBase()
    {
    }

    /// <inheritdoc/>
    public sealed override Task SetParametersAsync(ParameterView parameters) => ((IComponent)this).SetParametersAsync(parameters);

    /// <inheritdoc/>
    protected sealed override void BuildRenderTree(RenderTreeBuilder builder) => BuildFrame(builder);

    /// <summary>Writes what surrounds the markup.</summary>
    private protected abstract void BuildFrame(RenderTreeBuilder builder);
}
