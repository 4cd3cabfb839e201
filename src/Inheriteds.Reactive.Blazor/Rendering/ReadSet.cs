using Inheriteds.Equality;

namespace Inheriteds.Reactive.Blazor;

/// <summary>What a component has read since its last render began, with one subscription a source. Used on the dispatcher alone.</summary>
internal sealed class ReadSet(Action onSignal)
{
    // Child content and handlers read between renders, without limit. Past this many, any signal counts as a change.
    private const int MostLateReads = 4096;

    private readonly Dictionary<object, IDisposable> _subscriptions = [];
    private readonly HashSet<object> _read = [];
    private readonly List<Func<bool>> _checks = [];
    private int _lateReads;
    private bool _isRendering;
    private bool _hasEnded;

    public TValue Read<T, TValue>(object source, Func<IObservable<T>> open, Func<TValue> read, IEqualityComparer<TValue>? comparer)
    {
        if (_hasEnded)
        {
            return read();
        }

        // Subscribing comes first, so that no change falls between it and the read.
        if (!_subscriptions.ContainsKey(source))
        {
            _subscriptions[source] = open().Subscribe(_ => onSignal());
        }

        _read.Add(source);
        var seen = read();
        if (_isRendering || ++_lateReads <= MostLateReads)
        {
            _checks.Add(() => !(comparer ?? EqualoneComparer.Strict<TValue>()).Equals(seen, read()));
        }

        return seen;
    }

    public bool IsStale()
    {
        try
        {
            return _lateReads > MostLateReads || _checks.Exists(static changed => changed());
        }
        catch (Exception)
        {
            // A selector that now throws has changed. The render runs it again, and reports it.
            return true;
        }
    }

    public void BeginRender()
    {
        _checks.Clear();
        _read.Clear();
        _lateReads = 0;
        _isRendering = true;
    }

    public void EndRender() => _isRendering = false;

    /// <summary>Called once child content has rendered too, as it reads through its owner.</summary>
    public void DropUnread()
    {
        foreach (var (source, subscription) in _subscriptions)
        {
            if (!_read.Contains(source))
            {
                subscription.Dispose();
                _subscriptions.Remove(source);
            }
        }
    }

    public void Clear()
    {
        BeginRender();
        EndRender();
        DropUnread();
    }

    public void End()
    {
        _hasEnded = true;
        Clear();
    }
}
