using System.Reactive.Linq;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Shows the scope tree of this user's root and its recent changes. It shows state values, so add it in development alone.</summary>
public sealed class InheritedInspector : InheritedComponent
{
    private readonly Queue<ChangeTrace> _changes = new();

    /// <summary>How many changes it shows. 20 by default.</summary>
    [Parameter]
    public int Capacity { get; set; } = 20;

    /// <inheritdoc/>
    protected override void OnParametersSet() => ArgumentOutOfRangeException.ThrowIfNegative(Capacity);

    /// <inheritdoc/>
    protected override void OnAfterRender(bool firstRender)
    {
        if (firstRender)
        {
            Follow(Scope.Root.Trace(), Keep);

            // Scopes and subscribers come and go without a change to trace.
            Follow(Observable.Interval(TimeSpan.FromSeconds(1)), _ => { });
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

    private void Follow<T>(IObservable<T> stream, Action<T> take) => stream.Subscribe(
        item => Post(() =>
        {
            take(item);
            StateHasChanged();
            return Task.CompletedTask;
        }),
        Scope.DisposalToken);

    private void Keep(ChangeTrace change)
    {
        _changes.Enqueue(change);
        while (_changes.Count > Capacity)
        {
            _changes.Dequeue();
        }
    }
}
