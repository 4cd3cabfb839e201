using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

public abstract partial class InheritedComponent
{
    private readonly ReadSet _reads;
    private readonly MarkupGuard _guard;
    private readonly Lifetime _lifetime;
    private readonly RenderFragment _content;
    private bool _isRenderQueued;
    private bool _hasOutput;

    /// <summary>Creates the component.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.NonPublicProperties, typeof(InheritedComponent))]
    protected InheritedComponent()
    {
        _reads = new(this);
        _reader = new(this, _reads);
        _guard = new(this, _reads);
        _lifetime = new(End);
        _content = RenderContent;
    }

#if NET9_0_OR_GREATER
    /// <summary>Where the component runs, and whether it is interactive.</summary>
    protected new RendererInfo RendererInfo => base.RendererInfo;
#endif

    /// <summary>Writes the markup.</summary>
    protected new virtual void BuildRenderTree(RenderTreeBuilder builder)
    {
    }

    /// <summary>Whether a render after the first may go ahead.</summary>
    protected new virtual bool ShouldRender() => true;

    /// <summary>Asks for a render. State read through this class needs no such call.</summary>
    protected new void StateHasChanged()
    {
        if (_isRenderQueued || !_hasStarted || Scope.IsDisposed || (_hasOutput && !ShouldRender()))
        {
            return;
        }

        _isRenderQueued = true;
        try
        {
            base.StateHasChanged();
        }
        catch
        {
            _isRenderQueued = false;
            throw;
        }
    }

    private protected sealed override void BuildFrame(RenderTreeBuilder builder)
    {
        if (_isRenderQueued || _hasOutput)
        {
            builder.OpenComponent<CascadingValue<InheritedScope>>(0);
            builder.AddComponentParameter(1, "Value", Scope);
            builder.AddComponentParameter(2, "IsFixed", true);
            builder.AddComponentParameter(3, "ChildContent", _content);
            builder.CloseComponent();
        }

        builder.OpenComponent<Anchor>(4);
        builder.AddComponentParameter(5, nameof(Anchor.Lifetime), _lifetime);
        builder.CloseComponent();
    }

    // Plants the anchor of a component that has no markup to show yet.
    private void RenderFrameOnly() => base.StateHasChanged();

    private void RenderContent(RenderTreeBuilder builder)
    {
        (_isRenderQueued, _hasOutput) = (false, true);
        _reader.BeginRender();
        _guard.Render(builder, BuildRenderTree);
    }

    private void End()
    {
        _reads.Close();
        Scope.Dispose();
    }
}
