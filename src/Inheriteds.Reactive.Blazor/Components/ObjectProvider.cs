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

    /// <summary>The key and other options. They are read once.</summary>
    [Parameter]
    public ProviderOptions<T>? Options { get; set; }

    /// <inheritdoc/>
    protected override void OnParametersSet() => (_provider ??= Scope.ProvideObject(Value, Options)).Replace(Value);
}
