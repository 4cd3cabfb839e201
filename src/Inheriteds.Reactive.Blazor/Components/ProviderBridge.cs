using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Shows its content the provider that another scope sees. Writes go to the original.</summary>
public sealed class ProviderBridge<T> : ChildScope
    where T : notnull
{
    private (InheritedScope From, object? Key) _source;
    private IDisposable? _bridge;

    /// <summary>The scope that sees the provider.</summary>
    [Parameter, EditorRequired]
    public InheritedScope From { get; set; } = default!;

    /// <summary>The key of the provider, if it has one.</summary>
    [Parameter]
    public object? Key { get; set; }

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        if (_bridge is null || !_source.Equals((From, Key)))
        {
            _bridge?.Dispose();
            _bridge = Scope.Bridge<T>(From, Key);
            _source = (From, Key);
        }
    }
}
