namespace Inheriteds.Reactive.Binding;

/// <summary>Keeps a stream's latest value, and asks the UI thread to look at it: once for a burst, and never after disposal.</summary>
internal sealed class LatestOnUi<T> : IDisposable
{
    private readonly object _sync = new();
    private readonly IDisposable _subscription;
    private readonly UiThread _thread;
    private Action? _look;
    private T _value = default!;
    private bool _isRequested;

    public LatestOnUi(IObservable<T> source, UiThread? thread)
    {
        _thread = thread ?? UiThread.Current;
        _subscription = source.Subscribe(Receive);
    }

    public T Value
    {
        get
        {
            lock (_sync)
            {
                return _value;
            }
        }
    }

    public bool IsDisposed { get; private set; }

    /// <summary>Starts calling <paramref name="look"/>, after handing the value so far to <paramref name="first"/> in the same step.</summary>
    public void Start(Action<T> first, Action look)
    {
        lock (_sync)
        {
            first(_value);
            _look = look;
        }
    }

    public void Dispose()
    {
        lock (_sync)
        {
            (IsDisposed, _look) = (true, null);
        }

        _subscription.Dispose();
    }

    private void Receive(T value)
    {
        lock (_sync)
        {
            _value = value;
            if (_look is null || _isRequested)
            {
                return;
            }

            _isRequested = true;
        }

        try
        {
            _thread.Run(Look);
        }
        catch
        {
            // No look may be coming, so the next value must ask again.
            lock (_sync)
            {
                _isRequested = false;
            }

            throw;
        }
    }

    private void Look()
    {
        Action? look;
        lock (_sync)
        {
            (look, _isRequested) = (_look, false);
        }

        look?.Invoke();
    }
}
