namespace Inheriteds.Reactive.Blazor;

/// <summary>An expression given as a parameter. It may capture anything, so it runs again each time that it is set.</summary>
internal sealed class ParameterExpression<T>
{
    private readonly InheritedObject<Func<DependencyContext, T>> _current;

    public ParameterExpression(InheritedScope scope, Func<DependencyContext, T> dependency) =>
        _current = scope.ProvideObject(dependency, new() { Comparer = EqualityComparer<Func<DependencyContext, T>>.Create(static (_, _) => false) });

    public void Set(Func<DependencyContext, T> dependency) => _current.Replace(dependency);

    public T Run(DependencyContext context) => context.Of(_current)(context);
}
