using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>An empty child that the renderer disposes with its parent, whichever disposal methods the parent has.</summary>
internal sealed class Lifetime : IComponent, IDisposable
{
    [Parameter]
    public Action? OnEnd { get; set; }

    public void Attach(RenderHandle renderHandle)
    {
    }

    public Task SetParametersAsync(ParameterView parameters)
    {
        OnEnd = parameters.GetValueOrDefault<Action>(nameof(OnEnd));
        return Task.CompletedTask;
    }

    public void Dispose() => OnEnd?.Invoke();
}
