using System.Text.Json;
using Inheriteds.Reactive.Blazor;
using Inheriteds.Reactive.DevTools.Connection;
using Inheriteds.Reactive.DevTools.Json;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Inheriteds.Reactive.DevTools;

/// <summary>
/// Connects this user's root to the Redux DevTools browser extension, while it is on an interactive page. It renders nothing, and reads its
/// parameters once. The browser gets the root's values and can put earlier ones back, so add it in development alone.
/// </summary>
public sealed class ReduxDevTools : InheritedComponent
{
    /// <summary>The store's name in the extension. By default, the page's title.</summary>
    [Parameter]
    public string? Name { get; set; }

    /// <summary>How many states are listed, and kept to jump to. 50 by default, and at least 2.</summary>
    [Parameter]
    public int Capacity { get; set; } = 50;

    /// <summary>Picks providers that are neither sent nor put back. What is derived from one is sent unless it is picked too. By default none is left out.</summary>
    [Parameter]
    public Func<InheritedObjectProvider, bool>? LeaveOut { get; set; }

    /// <summary>How values are written for the tool to show. By default, their public properties and fields, with enums by name.</summary>
    [Parameter]
    public JsonSerializerOptions? JsonOptions { get; set; }

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    /// <inheritdoc/>
    protected override void OnParametersSet() => ArgumentOutOfRangeException.ThrowIfLessThan(Capacity, 2);

    /// <inheritdoc/>
    protected override Task OnAfterRenderAsync(bool firstRender) =>
        firstRender ? new Link(Scope, Capacity, new StateWriter(JsonOptions)).OpenAsync(Browser, Name, LeaveOut) : Task.CompletedTask;
}
