namespace Inheriteds.Reactive.Testing;

/// <summary>Keeps what a stream emits. It may be read from any thread.</summary>
public sealed class Recorder<T> : IDisposable
{
    private readonly List<T> _values = [];
    private readonly IDisposable _subscription;
    private volatile Exception? _error;
    private volatile bool _isCompleted;
    private int _taken;

    internal Recorder(IObservable<T> source) => _subscription = source.Subscribe(Add, error => _error = error, () => _isCompleted = true);

    /// <summary>A snapshot of every value so far.</summary>
    public IReadOnlyList<T> Values
    {
        get
        {
            lock (_values)
            {
                return [.. _values];
            }
        }
    }

    /// <summary>The error that ended the stream, if one has.</summary>
    public Exception? Error => _error;

    /// <summary>Whether the stream has completed.</summary>
    public bool IsCompleted => _isCompleted;

    /// <summary>The values since the last call, so that a test can assert step by step.</summary>
    public IReadOnlyList<T> TakeNew()
    {
        lock (_values)
        {
            var fresh = _values.GetRange(_taken, _values.Count - _taken);
            _taken = _values.Count;
            return fresh;
        }
    }

    /// <summary>Unsubscribes. What was recorded stays.</summary>
    public void Dispose() => _subscription.Dispose();

    private void Add(T value)
    {
        lock (_values)
        {
            _values.Add(value);
        }
    }
}
