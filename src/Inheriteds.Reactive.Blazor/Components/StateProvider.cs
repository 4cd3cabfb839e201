using Inheriteds.Equality;
using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Provides a value that its content may update. When the key changes, it provides another value under the new key, and keeps the old one.</summary>
public sealed class StateProvider<T> : ChildScope
    where T : notnull
{
    private readonly HashSet<object?> _keys = new(EqualoneComparer.Strict<object?>());

    /// <summary>The first value. It is read once for each key.</summary>
    [Parameter, EditorRequired]
    public T Initial { get; set; } = default!;

    /// <summary>The key, dependencies and other options. They are read once for each key.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        if (_keys.Add(Options?.Key))
        {
            Scope.Provide(Initial, Options);
        }
    }
}
