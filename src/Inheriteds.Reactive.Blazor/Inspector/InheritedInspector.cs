using System.Collections.Concurrent;
using System.Reactive.Linq;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Shows the scope tree of this user's root and its recent changes. It shows state values, so add it in development alone.</summary>
public sealed class InheritedInspector : InheritedComponent
{
    private readonly ConcurrentQueue<ChangeTrace> _changes = new();

    /// <summary>How many changes it shows. 20 by default.</summary>
    [Parameter]
    public int Capacity { get; set; } = 20;

    // It shows the whole tree, so every check finds news.
    private protected override bool IsStale() => true;

    /// <inheritdoc/>
    protected override void OnParametersSet() => ArgumentOutOfRangeException.ThrowIfNegative(Capacity);

    /// <inheritdoc/>
    protected override void OnAfterRender(bool firstRender)
    {
        if (firstRender)
        {
            Scope.Root.Trace().Subscribe(Keep, Scope.DisposalToken);

            // Scopes and subscribers come and go without a change to trace.
            Observable.Interval(TimeSpan.FromSeconds(1)).Subscribe(_ => QueueCheck(), Scope.DisposalToken);
        }
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "aside");
        builder.AddAttribute(1, "class", "inheriteds-inspector");
        builder.AddMarkupContent(2, "<h2>Scopes</h2>");
        builder.OpenElement(3, "pre");
        builder.AddContent(4, Scope.IsDisposed ? "" : Scope.Root.Inspect().ToText());
        builder.CloseElement();
        builder.AddMarkupContent(5, "<h2>Recent changes</h2>");
        builder.OpenElement(6, "pre");
        builder.AddContent(7, string.Join('\n', _changes.Reverse()));
        builder.CloseElement();
        builder.CloseElement();
    }

    private void Keep(ChangeTrace change)
    {
        _changes.Enqueue(change);
        for (var excess = _changes.Count - Capacity; excess > 0; excess--)
        {
            _changes.TryDequeue(out _);
        }

        QueueCheck();
    }
}
