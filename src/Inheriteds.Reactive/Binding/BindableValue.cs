using System.Collections;
using System.ComponentModel;
using Inheriteds.Reactive.Binding;

namespace Inheriteds.Reactive;

/// <summary>A value for XAML or WinForms to bind to, as <c>Name.Value</c>. Use it on its UI thread. Make one with <see cref="ObservableBindings"/>.</summary>
public sealed class BindableValue<T> : INotifyPropertyChanged, INotifyDataErrorInfo, IDisposable
{
    private readonly LatestOnUi<T> _latest;
    private readonly Func<T>? _read;
    private readonly Action<T>? _write;
    private T _shown = default!;

    // The state when it was last looked at. It differs from what is on show while an edit is refused.
    private T _known = default!;
    private string? _error;
    private bool _isWriting;

    internal BindableValue(IObservable<T> source, UiThread? thread, Func<T>? read = null, Action<T>? write = null)
    {
        (_read, _write) = (read, write);
        _latest = new LatestOnUi<T>(source, thread);
        _latest.Start(first => _shown = _known = first, OnNews);
    }

    /// <inheritdoc/>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <inheritdoc/>
    public event EventHandler<DataErrorsChangedEventArgs>? ErrorsChanged;

    /// <summary>
    /// The value on show. Setting it writes to the store, and raises no echo unless the store adjusted the value.
    /// A value that the store refuses stays on show, with the reason as its error. After disposal, setting it does nothing.
    /// </summary>
    /// <exception cref="InvalidOperationException">It is set, and the binding is one-way.</exception>
    public T Value
    {
        get => _shown;
        set
        {
            var write = _write ?? throw new InvalidOperationException("This binding is one-way. Bind it with Mode=OneWay, or make it with ToTwoWayBindable.");
            if (!_latest.IsDisposed)
            {
                Write(write, value);
            }
        }
    }

    /// <summary>Whether the value on show was refused.</summary>
    public bool HasErrors => _error is not null;

    /// <inheritdoc/>
    public IEnumerable GetErrors(string? propertyName) => _error is not null && propertyName is null or "" or nameof(Value) ? new[] { _error } : [];

    /// <summary>Unsubscribes. No event is raised afterwards, even for a change that is on its way.</summary>
    public void Dispose() => _latest.Dispose();

    private void Write(Action<T> write, T value)
    {
        _shown = value;
        _isWriting = true;
        string? error = null;
        try
        {
            write(value);
        }
        catch (Exception refusal)
        {
            error = refusal.Message;
        }

        _isWriting = false;
        if (error is null)
        {
            Show(ReadState());
        }
        else
        {
            SetError(error);
        }
    }

    // A two-way binding reads the committed state, which delivery may trail: an older value must not undo what was just typed.
    private T ReadState() => _read is null ? _latest.Value : _read();

    private void OnNews()
    {
        if (_isWriting)
        {
            return;
        }

        // News of an earlier edit may come after a refusal, which only another state ends.
        var value = ReadState();
        if (!HasErrors || !EqualoneComparer.Strict<T>().Equals(_known, value))
        {
            Show(value);
        }
    }

    private void Show(T value)
    {
        _known = value;
        SetError(null);
        if (!EqualoneComparer.Strict<T>().Equals(_shown, value))
        {
            _shown = value;
            PropertyChanged?.Invoke(this, new PropertyChangedEventArgs(nameof(Value)));
        }
    }

    private void SetError(string? error)
    {
        if (_error != error)
        {
            _error = error;
            ErrorsChanged?.Invoke(this, new DataErrorsChangedEventArgs(nameof(Value)));
        }
    }
}
