using System.Windows.Input;
using Inheriteds.Reactive.Binding;

namespace Inheriteds.Reactive;

/// <summary>A command that is enabled while a stream's latest value is true. Make one with <see cref="ObservableBindings.ToCommand(IObservable{bool}, Action, UiThread)"/>.</summary>
public sealed class StateCommand : ICommand, IDisposable
{
    private readonly LatestOnUi<bool> _enabled;
    private readonly Action<object?> _execute;

    internal StateCommand(IObservable<bool> canExecute, Action<object?> execute, UiThread? thread)
    {
        _execute = execute;
        _enabled = new LatestOnUi<bool>(canExecute.ValueOf(enabled => enabled), thread);
        _enabled.Start(_ => { }, () => CanExecuteChanged?.Invoke(this, EventArgs.Empty));
    }

    /// <inheritdoc/>
    public event EventHandler? CanExecuteChanged;

    /// <summary>The stream's latest value; false after disposal.</summary>
    public bool CanExecute(object? parameter) => !_enabled.IsDisposed && _enabled.Value;

    /// <summary>Runs the action, unless the command is disabled.</summary>
    public void Execute(object? parameter)
    {
        if (CanExecute(parameter))
        {
            _execute(parameter);
        }
    }

    /// <summary>Unsubscribes, and disables the command.</summary>
    public void Dispose() => _enabled.Dispose();
}
