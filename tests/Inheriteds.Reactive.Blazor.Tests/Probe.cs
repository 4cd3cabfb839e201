using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Inheriteds.Reactive.Blazor.Tests;

/// <summary>Shows what a function reads, and counts its renders. Its own disposal calls no base.</summary>
public sealed class Probe : InheritedComponent, IAsyncDisposable
{
    [Parameter]
    public Func<Probe, object> Show { get; set; }

    public int Renders { get; private set; }

    public InheritedScope Own => Scope;

    public string UserName => ValueOf((User user) => user.Name);

    public string MaybeName => MaybeOf<User>()?.Name ?? "nobody";

    public int Result => DependencyOf<int>();

    public T Read<T>(InheritedObjectProvider<T> provider) => Of(provider);

    public string Select(Func<User, string> selector) => ValueOf(selector);

    public ValueTask DisposeAsync() => default;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        Renders++;
        builder.AddContent(0, Show(this));
    }
}
