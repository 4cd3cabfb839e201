using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>An empty child that the renderer disposes with its parent, whichever disposal methods the parent has.</summary>
internal sealed class Anchor : IComponent, IDisposable
{
    private RenderHandle _handle;

    [Parameter]
    public Lifetime? Lifetime { get; set; }

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        (Lifetime ??= parameters.GetValueOrDefault<Lifetime>(nameof(Lifetime)))?.Attach(_handle);
        return Task.CompletedTask;
    }

    public void Dispose() => Lifetime?.End();
}
