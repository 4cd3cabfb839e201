using Inheriteds.Equality;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Provides a value that follows a parameter, and is read-only to its content.</summary>
public sealed class ObjectProvider<T> : ChildScope
    where T : notnull
{
    private InheritedObject<T>? _provider;

    /// <summary>The value.</summary>
    [Parameter, EditorRequired]
    public T Value { get; set; } = default!;

    /// <summary>The key and other options. They are read again only when the key changes.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        if (_provider is not null && EqualoneComparer.Strict<object?>().Equals(_provider.Key, Options?.Key))
        {
            _provider.Replace(Value);
            return;
        }

        _provider?.Dispose();
        _provider = Scope.ProvideObject(Value, Options);
    }
}
