using System.Collections;
using System.ComponentModel;
using Inheriteds.Reactive.Binding;

namespace Inheriteds.Reactive;

/// <summary>
/// A value for XAML or WinForms to bind to, as <c>Name.Value</c>. While its source has failed, it keeps the last good value.
/// Use it on its UI thread. Make one with <see cref="ObservableBindings"/>.
/// </summary>
public sealed class BindableValue<T> : INotifyPropertyChanged, INotifyDataErrorInfo, IDisposable
{
    private readonly BindingSource<T> _source;
    private readonly UiRefresh _refresh;
    private readonly Func<T>? _read;
    private readonly Action<T>? _write;
    private T _shown = default!;
    private string? _error;

    // The state when it was last looked at. It differs from what is on show while an edit is refused.
    private T _known = default!;

    // What the events have told of so far.
    private T _raised = default!;
    private string? _raisedError;
    private bool _isWriting;

    internal BindableValue(IObservable<T> source, UiThread? thread, Func<T>? read = null, Action<T>? write = null)
    {
        (_read, _write) = (read, write);
        _source = new BindingSource<T>(source);
        _refresh = new UiRefresh(thread, Refresh, _source.Report);
        _source.Start(() => _shown = _known = _raised = _source.Value, _refresh.Request);
    }

    /// <summary>Raised for <see cref="Value"/> and <see cref="HasErrors"/>, whether the store or an edit changed them.</summary>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <inheritdoc/>
    public event EventHandler<DataErrorsChangedEventArgs>? ErrorsChanged;

    /// <summary>
    /// The value on show. Setting it writes to the store, and then shows what the store made of it.
    /// A value that the store refuses stays on show, with the reason as its error. After disposal, setting it does nothing.
    /// </summary>
    /// <exception cref="InvalidOperationException">It is set, and the binding is one-way.</exception>
    public T Value
    {
        get => _shown;
        set
        {
            var write = _write ?? throw new InvalidOperationException("This binding is one-way. Bind it with Mode=OneWay, or make it with ToTwoWayBindable.");
            if (!_refresh.IsStopped)
            {
                Write(write, value);
            }
        }
    }

    /// <summary>Whether the value on show was refused.</summary>
    public bool HasErrors => _error is not null;

    /// <inheritdoc/>
    public IEnumerable GetErrors(string? propertyName) => _error is not null && propertyName is null or "" or nameof(Value) ? new[] { _error } : [];

    /// <summary>Drops a refused edit and its error, and shows the store's value again.</summary>
    public void Revert()
    {
        _error = null;
        _refresh.RunHere();
    }

    /// <summary>Unsubscribes. No event is raised afterwards, even for a change that is on its way.</summary>
    public void Dispose()
    {
        _refresh.Stop();
        _source.Dispose();
    }

    private void Write(Action<T> write, T value)
    {
        (_shown, _error, _isWriting) = (value, null, true);
        try
        {
            write(value);
        }
        catch (Exception refusal)
        {
            _error = refusal.Message;
        }

        _isWriting = false;
        _known = ReadState();
        if (_error is null && !Shown<T>.Comparer.Equals(value, _known))
        {
            // The control shows the edit already, and Avalonia passes on only a value that differs from the last it heard of.
            // So an edit that the store turned back into that value is raised too.
            if (Shown<T>.Comparer.Equals(_raised, _known))
            {
                _refresh.RunHere(Raise);
            }

            _shown = _known;
        }

        _refresh.RunHere();
    }

    // A two-way binding reads the committed state, which delivery may trail: an older value must not undo what was just typed.
    private T ReadState()
    {
        try
        {
            return _read is null ? _source.Value : _read();
        }
        catch (Exception)
        {
            // The source runs the same selector, and reports it.
            return _known;
        }
    }

    private void Refresh()
    {
        if (_isWriting)
        {
            return;
        }

        // News of an earlier edit may come after a refusal, which only another state ends.
        var state = ReadState();
        if (!HasErrors || !Shown<T>.Comparer.Equals(_known, state))
        {
            (_known, _error) = (state, null);
            _shown = Shown<T>.Comparer.Equals(_shown, state) ? _shown : state;
        }

        Raise();
    }

    // A handler may set the value, which raises its own events: so each test here reads the fields anew.
    private void Raise()
    {
        if (_raisedError != _error)
        {
            var hadErrors = _raisedError is not null;
            _raisedError = _error;
            ErrorsChanged?.Invoke(this, new DataErrorsChangedEventArgs(nameof(Value)));
            if (hadErrors != HasErrors)
            {
                PropertyChanged?.Invoke(this, new PropertyChangedEventArgs(nameof(HasErrors)));
            }
        }

        if (!Shown<T>.Comparer.Equals(_raised, _shown))
        {
            _raised = _shown;
            PropertyChanged?.Invoke(this, new PropertyChangedEventArgs(nameof(Value)));
        }
    }
}
