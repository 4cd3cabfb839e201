namespace Inheriteds.Reactive.Delivery;

/// <summary>One subscriber, and its own node in the list, so that leaving takes constant time.</summary>
internal sealed class Subscription<T>(SubscriberList<T> list, IObserver<T> observer, IErrorSink errors, long since) : IDisposable
{
    private volatile SubscriberList<T>? _list = list;
    private volatile IObserver<T>? _observer = observer;
    private volatile IErrorSink? _errors = errors;
    private volatile Subscription<T>? _next;

    /// <summary>Null once disposed.</summary>
    public IObserver<T>? Observer => _observer;

    /// <summary>Null once disposed. Read it before calling the observer, which may dispose and then throw.</summary>
    public IErrorSink? Errors => _errors;

    /// <summary>The version that the subscriber already has.</summary>
    public long Since { get; } = since;

    public Subscription<T>? Previous { get; set; }

    /// <summary>Kept after removal: a delivery that stands on this node goes on from it.</summary>
    public Subscription<T>? Next { get => _next; set => _next = value; }

    public void Dispose()
    {
        _observer = null;
        _errors = null;
        Interlocked.Exchange(ref _list, null)?.Remove(this);
    }
}
