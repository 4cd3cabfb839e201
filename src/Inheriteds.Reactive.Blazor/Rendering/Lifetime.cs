using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>A component's link to the renderer beyond its markup: it learns of its end, and has a static response wait for its work.</summary>
internal sealed class Lifetime(Action onEnd)
{
    // A provider that never stops changing on another thread must not keep the response open.
    private const int MostOutsideHolds = 64;

    private RenderHandle _anchor;
    private Task? _heldEarly;
    private int _outsideHolds;

    /// <summary>Only an interactive renderer calls <c>OnAfterRender</c>, and it needs no holding.</summary>
    public bool IsInteractive { get; set; }

    /// <summary>Called within the component's first render.</summary>
    public Action? OnAttached { get; set; }

    public void Attach(RenderHandle anchor)
    {
        if (!_anchor.IsInitialized)
        {
            _anchor = anchor;
            Hold(_heldEarly ?? Task.CompletedTask);
            _heldEarly = null;
            OnAttached?.Invoke();
        }
    }

    /// <summary>Has static rendering wait for the work, and fail with it. Called on the dispatcher.</summary>
    public void Hold(Task work, bool isFromOutside = false)
    {
        if (IsInteractive || work.IsCompletedSuccessfully || (isFromOutside && ++_outsideHolds > MostOutsideHolds))
        {
            return;
        }

        if (!_anchor.IsInitialized)
        {
            _heldEarly = _heldEarly is null ? work : Task.WhenAll(_heldEarly, work);
            return;
        }

        _anchor.Render(builder =>
        {
            builder.OpenComponent<PendingWork>(0);
            builder.AddComponentParameter(1, nameof(PendingWork.Work), work);
            builder.CloseComponent();
        });
    }

    public void End() => onEnd();
}
