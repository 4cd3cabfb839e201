using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>An empty component that hands a task to the renderer, which waits for no work but what setting parameters returns.</summary>
internal sealed class PendingWork : IComponent
{
    [Parameter]
    public Task? Work { get; set; }

    public void Attach(RenderHandle renderHandle)
    {
    }

    public Task SetParametersAsync(ParameterView parameters) => parameters.GetValueOrDefault(nameof(Work), Task.CompletedTask);
}
