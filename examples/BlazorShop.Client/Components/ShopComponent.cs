using Inheriteds.Reactive.Blazor;
using Microsoft.AspNetCore.Components;

namespace BlazorShop.Client.Components;

/// <summary>Counts its renders, so that the page shows which components a change touched.</summary>
public abstract class ShopComponent : InheritedComponent
{
    private int _renders;

    protected RenderFragment RenderCount => builder =>
    {
        builder.OpenElement(0, "small");
        builder.AddAttribute(1, "class", "renders");
        builder.AddContent(2, $"render {++_renders}");
        builder.CloseElement();
    };
}
