namespace Inheriteds.Reactive.Blazor;

/// <summary>One thing that a component reads, and the subscription that says when to look at it again.</summary>
internal abstract class Source
{
    private IDisposable? _subscription;
    private Action? _onSignal;

    /// <summary>Who has read it since they last began.</summary>
    public Readers ReadBy { get; set; }

    /// <summary>Whether its value is another than at the last <see cref="Mark"/>, or is gone.</summary>
    public abstract bool HasMoved { get; }

    /// <summary>Notes the value that a render begins with, and says whether it has moved.</summary>
    public abstract bool Mark();

    /// <summary>Whether that very object was its value at the last <see cref="Mark"/>.</summary>
    public abstract bool Holds(object value);

    /// <summary>The first value is no signal: the read that follows sees it, and whatever came meanwhile.</summary>
    public void Open(Action onSignal)
    {
        _subscription = Subscribe();
        Interlocked.Exchange(ref _onSignal, onSignal);
        Mark();
    }

    public void Close() => Interlocked.Exchange(ref _subscription, null)?.Dispose();

    protected abstract IDisposable Subscribe();

    protected void Signal() => Volatile.Read(ref _onSignal)?.Invoke();
}

/// <summary>The parts of a component that run again when what they read changes.</summary>
[Flags]
internal enum Readers
{
    None = 0,
    Markup = 1,
    Parameters = 2,
}
