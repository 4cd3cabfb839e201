using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor.Tests;

/// <summary>A component whose lifecycle and markup a test writes in place.</summary>
public sealed class Scripted : InheritedComponent
{
    [Parameter]
    public Func<Scripted, Task> Initialize { get; set; }

    [Parameter]
    public Action<Scripted> Parameters { get; set; }

    [Parameter]
    public Func<Scripted, Task> ParametersAsync { get; set; }

    [Parameter]
    public RenderFragment<Scripted> ChildContent { get; set; }

    public object Note { get; set; }

    public int Renders { get; private set; }

    public InheritedScope Own => Scope;

    public T Whole<T>() => Of<T>();

    public TValue Part<T, TValue>(Func<T, TValue> selector) => ValueOf(selector);

    /// <summary>A handler that is this component's own, as one in its markup would be.</summary>
    public EventCallback On(Func<Task> handler) => new(this, handler);

    protected override Task OnInitializedAsync() => Initialize?.Invoke(this) ?? Task.CompletedTask;

    protected override void OnParametersSet() => Parameters?.Invoke(this);

    protected override Task OnParametersSetAsync() => ParametersAsync?.Invoke(this) ?? Task.CompletedTask;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        Renders++;
        builder.AddContent(0, ChildContent, this);
    }
}
