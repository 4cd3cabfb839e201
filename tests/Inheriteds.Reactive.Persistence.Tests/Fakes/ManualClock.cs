namespace Inheriteds.Reactive.Persistence.Tests;

/// <summary>Virtual time for one timer, which is all that a persisted provider makes.</summary>
public sealed class ManualClock : TimeProvider, ITimer
{
    private readonly Lock _sync = new();
    private Action _fire;
    private TimeSpan? _dueIn;

    public TimeSpan? DueIn
    {
        get
        {
            lock (_sync)
            {
                return _dueIn;
            }
        }
    }

    public void Advance(TimeSpan time)
    {
        lock (_sync)
        {
            _dueIn -= time;
            if (_dueIn is not { Ticks: <= 0 })
            {
                return;
            }

            _dueIn = null;
        }

        _fire();
    }

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        _fire = () => callback(state);
        Change(dueTime, period);
        return this;
    }

    public bool Change(TimeSpan dueTime, TimeSpan period)
    {
        lock (_sync)
        {
            _dueIn = dueTime == Timeout.InfiniteTimeSpan ? null : dueTime;
            return true;
        }
    }

    public void Dispose() => Change(Timeout.InfiniteTimeSpan, default);

    public ValueTask DisposeAsync()
    {
        Dispose();
        return default;
    }
}
