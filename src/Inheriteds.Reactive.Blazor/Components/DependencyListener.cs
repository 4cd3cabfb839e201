using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Runs a side effect on the dispatcher whenever an expression's result changes. Static rendering waits for it.</summary>
public sealed class DependencyListener<T> : ChildScope
{
    private readonly ParameterExpression<T> _expression = new();
    private IDisposable? _dependent;

    /// <summary>The expression. It runs again when what it read changes, and when the parameters are set.</summary>
    [Parameter, EditorRequired]
    public Func<DependencyContext, T> Dependency { get; set; } = default!;

    /// <summary>Gets each result.</summary>
    [Parameter, EditorRequired]
    public EventCallback<T> Listener { get; set; }

    /// <summary>Whether the listener gets the first result too. By default it does.</summary>
    [Parameter]
    public bool NotifyOnInit { get; set; } = true;

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        ArgumentNullException.ThrowIfNull(Dependency);
        _expression.Set(Dependency);
        _dependent ??= Scope.Listen(_expression.Run, (T result) => Post(() => Listener.InvokeAsync(result)), NotifyOnInit);
    }
}
