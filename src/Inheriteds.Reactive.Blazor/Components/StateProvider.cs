using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Provides a value that its content may update.</summary>
public sealed class StateProvider<T> : ChildScope
    where T : notnull
{
    /// <summary>The first value. It is read once.</summary>
    [Parameter, EditorRequired]
    public T Initial { get; set; } = default!;

    /// <summary>The key, dependencies and other options. They are read once.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <inheritdoc/>
    protected override void OnInitialized() => Scope.Provide(Initial, Options);
}
