namespace Inheriteds.Reactive.Threading;

/// <summary>How much a writer does for other threads before it leaves the rest to the background.</summary>
internal struct WorkQuota
{
    private const int MaxChanges = 64;
    private const int MaxMilliseconds = 20;

    private int _changes;
    private long _started;

    /// <summary>Call before each change of another thread. False once the writer has done its share.</summary>
    public bool TakeOne()
    {
        var now = Environment.TickCount64;
        if (_changes++ == 0)
        {
            _started = now;
        }

        return _changes <= MaxChanges && now - _started <= MaxMilliseconds;
    }
}
