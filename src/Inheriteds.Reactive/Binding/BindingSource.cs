using System.Runtime.ExceptionServices;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Binding;

/// <summary>A stream as a binding sees it: its last good value, and whether that still holds.</summary>
internal sealed class BindingSource<T> : IObserver<T>, IRecoveringObserver, IDisposable
{
    private readonly object _sync = new();
    private readonly IObservable<T> _source;
    private readonly bool _isOfStore;
    private IDisposable? _subscription;
    private Action? _onChange;
    private T _value = default!;
    private volatile bool _isCurrent;
    private volatile bool _hasEnded;

    public BindingSource(IObservable<T> source, InheritedScope? scope = null)
    {
        _source = source;
        var owner = source.OwningScope();
        (_isOfStore, Scope) = (owner is not null, scope ?? owner ?? InheritedScope.Global);
    }

    /// <summary>Where errors go.</summary>
    public InheritedScope Scope { get; }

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

    /// <summary>Whether any value has come.</summary>
    public bool HasValue { get; private set; }

    /// <summary>False before the first value, while the stream has failed, and once its provider is gone.</summary>
    public bool IsCurrent => _isCurrent;

    /// <summary>Its provider or scope has been disposed. Any other stream's last value holds for good when it completes.</summary>
    public bool HasEnded => _hasEnded;

    /// <summary>Subscribes, calls <paramref name="first"/>, and then <paramref name="onChange"/> on the stream's thread for whatever that has not seen.</summary>
    public void Start(Action first, Action onChange)
    {
        _subscription = _source.Subscribe(this);
        try
        {
            lock (_sync)
            {
                first();
                _onChange = onChange;
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Report(Exception exception) => Scope.ReportError(exception, _source as InheritedObjectProvider, ErrorStage.Subscriber);

    public void Dispose() => Interlocked.Exchange(ref _subscription, null)?.Dispose();

    public void OnNext(T value)
    {
        Action? onChange;
        lock (_sync)
        {
            (_value, _isCurrent, HasValue, onChange) = (value, true, true, _onChange);
        }

        onChange?.Invoke();
    }

    public void OnGap() => Lose();

    public void OnError(Exception error)
    {
        // Rx's own operators hide the store behind them. Thrown, the error goes to whoever is subscribing, or to the Errors of the scope that is delivering.
        if (!Lose() || (!_isOfStore && ThreadContext.Current.Round.Number > 0))
        {
            ExceptionDispatchInfo.Throw(error);
        }

        Report(error);
    }

    public void OnCompleted()
    {
        if (_isOfStore)
        {
            End();
        }
    }

    public void End()
    {
        _hasEnded = true;
        Lose();
    }

    private bool Lose()
    {
        Action? onChange;
        lock (_sync)
        {
            (_isCurrent, onChange) = (false, _onChange);
        }

        onChange?.Invoke();
        return onChange is not null;
    }
}
