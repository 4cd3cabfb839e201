using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// An expression given as a parameter. It may capture anything, so it runs again each time that it is set.
/// It is a notifier and not a provider, to stay out of the inspector.
/// </summary>
internal sealed class ParameterExpression<T> : INotifyPropertyChanged
{
    private static readonly bool IsTask = typeof(T).IsAssignableTo(typeof(Task))
        || typeof(T) == typeof(ValueTask)
        || (typeof(T).IsGenericType && typeof(T).GetGenericTypeDefinition() == typeof(ValueTask<>));

    private volatile Func<DependencyContext, T> _dependency = null!;

    public event PropertyChangedEventHandler? PropertyChanged;

    public void Set(Func<DependencyContext, T> dependency)
    {
        if (IsTask && dependency.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false))
        {
            throw new ArgumentException("A Dependency is synchronous, and cannot be async. To load a value from what it reads, use ProvideAsync.", nameof(dependency));
        }

        _dependency = dependency;
        PropertyChanged?.Invoke(this, new(null));
    }

    public T Run(DependencyContext context) => context.Watch(this)._dependency(context);
}
