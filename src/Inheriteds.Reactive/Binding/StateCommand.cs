using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Windows.Input;
using Inheriteds.Reactive.Binding;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive;

/// <summary>
/// A command that is enabled while a stream's latest value is true. It is disabled while that stream has failed, once its provider
/// is gone, and while its own async action runs. Make one with <see cref="ObservableBindings"/> or <see cref="AsyncCommands"/>.
/// </summary>
[SuppressMessage("Design", "CA2213", Justification = "A token source without a timer holds nothing, and a run may use its token after it is cancelled.")]
public sealed class StateCommand : ICommand, INotifyPropertyChanged, IDisposable
{
    private readonly BindingSource<bool> _source;
    private readonly UiRefresh _refresh;
    private readonly Action<StateCommand, object?> _execute;
    private readonly CancellationTokenRegistration _withScope;
    private CancellationTokenSource? _run;
    private volatile bool _isAllowed;
    private bool _raisedIsRunning;

    internal StateCommand(IObservable<bool> canExecute, Action<StateCommand, object?> execute, UiThread? thread, InheritedScope? scope = null)
    {
        ArgumentNullException.ThrowIfNull(canExecute);
        _execute = execute;
        _source = new BindingSource<bool>(canExecute, scope);
        _refresh = new UiRefresh(thread, Raise, _source.Report);
        _source.Start(() => _isAllowed = _source is { IsCurrent: true, Value: true }, OnSourceChanged);

        // On .NET Framework, only this overload keeps the disposing thread's synchronization context.
        _withScope = scope?.DisposalToken.Register((_, _) => End(), null) ?? default;
    }

    /// <inheritdoc/>
    public event EventHandler? CanExecuteChanged;

    /// <summary>Raised for <see cref="IsRunning"/>.</summary>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <summary>Whether its async action is under way. Bind a progress bar to it.</summary>
    public bool IsRunning => Volatile.Read(ref _run) is not null;

    /// <summary>Whether the command is enabled. It is false after disposal.</summary>
    public bool CanExecute(object? parameter) => _isAllowed && !IsRunning && !_refresh.IsStopped && !_source.HasEnded;

    /// <summary>Runs the action, unless the command is disabled.</summary>
    public void Execute(object? parameter)
    {
        if (CanExecute(parameter))
        {
            _execute(this, parameter);
        }
    }

    /// <summary>Cancels the token of the async action under way, if there is one. The command is enabled again when that action has ended.</summary>
    public void Cancel()
    {
        if (Volatile.Read(ref _run) is { } run)
        {
            AsyncRun.Guard(run.Cancel, _source.Report);
        }
    }

    /// <summary>Unsubscribes, disables the command and cancels its action. No event is raised afterwards.</summary>
    public void Dispose()
    {
        _refresh.Stop();
        _source.Dispose();
        _withScope.Dispose();
        Cancel();
    }

    internal void Start(Func<CancellationToken, Task> action)
    {
        var run = new CancellationTokenSource();
        if (Interlocked.CompareExchange(ref _run, run, null) is not null)
        {
            return;
        }

        // An end that came just before the exchange found nothing to cancel.
        if (_refresh.IsStopped || _source.HasEnded)
        {
            run.Cancel();
        }

        AsyncRun.Guard(_refresh.Request, _source.Report);
        AsyncRun.Start(() => action(run.Token), _source.Report, OnRunEnded, run.Token);
    }

    private void OnRunEnded()
    {
        Volatile.Write(ref _run, null);
        _refresh.Request();
    }

    private void End()
    {
        _source.Dispose();
        _source.End();
    }

    private void OnSourceChanged()
    {
        if (_source.HasEnded)
        {
            Cancel();
        }

        var isAllowed = _source is { IsCurrent: true, Value: true };
        if (_isAllowed != isAllowed)
        {
            _isAllowed = isAllowed;
            _refresh.Request();
        }
    }

    private void Raise()
    {
        CanExecuteChanged?.Invoke(this, EventArgs.Empty);
        if (_raisedIsRunning != IsRunning)
        {
            _raisedIsRunning = !_raisedIsRunning;
            PropertyChanged?.Invoke(this, new PropertyChangedEventArgs(nameof(IsRunning)));
        }
    }
}
