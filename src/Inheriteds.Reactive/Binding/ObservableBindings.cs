using Inheriteds.Reactive.Binding;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive;

/// <summary>Turns state into what XAML and WinForms bind to. Events are raised on the given thread, by default <see cref="UiThread.Current"/>.</summary>
public static class ObservableBindings
{
    /// <summary>A one-way binding to a provider or a selected value. It has the current value from the start, and recovers after a selector has thrown.</summary>
    public static BindableValue<T> ToBindable<T>(this IObservable<T> source, UiThread? thread = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new BindableValue<T>(source, thread);
    }

    /// <summary>A two-way binding to a provider's whole value.</summary>
    public static BindableValue<T> ToTwoWayBindable<T>(this InheritedProvider<T> provider, UiThread? thread = null)
        where T : notnull =>
        provider.ToTwoWayBindable(state => state, (_, value) => value, thread);

    /// <summary>A two-way binding to a part of a provider's value.</summary>
    /// <param name="provider">Holds the state.</param>
    /// <param name="selector">Picks the part.</param>
    /// <param name="update">Puts an edited part into the latest state, so that other writers' changes survive. It throws to refuse the edit.</param>
    /// <param name="thread">Where events are raised.</param>
    public static BindableValue<TValue> ToTwoWayBindable<T, TValue>(
        this InheritedProvider<T> provider, Func<T, TValue> selector, Func<T, TValue, T> update, UiThread? thread = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(update);
        return new BindableValue<TValue>(
            provider.ValueOf(selector, Shown<TValue>.Comparer), thread, () => selector(provider.Value), value => provider.Update(state => update(state, value)));
    }

    /// <summary>A command that is enabled while the stream's latest value is true.</summary>
    public static StateCommand ToCommand(this IObservable<bool> canExecute, Action execute, UiThread? thread = null)
    {
        ArgumentNullException.ThrowIfNull(execute);
        return AsyncVoid.Is(execute) ? canExecute.ToCommand(() => AsyncVoid.Run(execute), thread) : canExecute.ToCommand(_ => execute(), thread);
    }

    /// <summary>A command that is enabled while the stream's latest value is true, and whose action gets the command parameter.</summary>
    public static StateCommand ToCommand(this IObservable<bool> canExecute, Action<object?> execute, UiThread? thread = null)
    {
        ArgumentNullException.ThrowIfNull(execute);
        return AsyncVoid.Is(execute)
            ? canExecute.ToCommand((object? parameter) => AsyncVoid.Run(execute, parameter), thread)
            : new StateCommand(canExecute, (_, parameter) => execute(parameter), thread);
    }
}
