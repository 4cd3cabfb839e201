using Microsoft.AspNetCore.Components;

namespace Inheriteds.Reactive.Blazor;

/// <summary>Renders an expression's result, again whenever it changes. Descendants read it with <c>DependencyOf</c>.</summary>
public sealed class DependentBuilder<T> : ScopeComponent
{
    private readonly ParameterExpression<T> _expression = new();
    private IDisposable? _dependent;

    /// <summary>The expression. It runs again when what it read changes, and when the parameters are set.</summary>
    [Parameter, EditorRequired]
    public Func<DependencyContext, T> Dependency { get; set; } = default!;

    /// <summary>Tells whether the result has changed. By default, the root's comparer. It is read once.</summary>
    [Parameter]
    public IEqualityComparer<T>? Comparer { get; set; }

    /// <summary>The markup for a result.</summary>
    [Parameter]
    public RenderFragment<T>? ChildContent { get; set; }

    private protected override RenderFragment? Content => ChildContent?.Invoke(DependencyOf<T>());

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        ArgumentNullException.ThrowIfNull(Dependency);
        _expression.Set(Dependency);
        _dependent ??= Scope.Derive(
            context => new DependentResult<T>(_expression.Run(context)),
            new() { Name = "DependentBuilder", Comparer = DependentResult<T>.ComparedBy(Comparer ?? Scope.DefaultComparer<T>()) });
    }
}
