namespace Inheriteds.Reactive.Persistence;

/// <summary>Runs one provider's loads and saves on the thread pool, one at a time and in order. Requests for a later save are merged.</summary>
internal sealed class SaveQueue
{
    private readonly object _sync = new();
    private readonly Func<Task> _save;
    private readonly Action<Task> _onTimedSave;
    private readonly ITimer _timer;
    private Task _tail;
    private bool _isSaveWanted;
    private bool _isClosed;

    /// <param name="save">Saves the value that is current when it runs.</param>
    /// <param name="onTimedSave">Gets each save that the timer starts, since no caller awaits it.</param>
    /// <param name="time">The clock for delays.</param>
    /// <param name="after">What the first step waits for, whether it fails or not.</param>
    public SaveQueue(Func<Task> save, Action<Task> onTimedSave, TimeProvider time, Task after)
    {
        (_save, _onTimedSave, _tail) = (save, onTimedSave, after);
        _timer = time.CreateTimer(_ => OnDue(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Queues a step. Once the queue is closed, its last save stands for any step.</summary>
    public Task Run(Func<Task> step)
    {
        lock (_sync)
        {
            return _isClosed ? _tail : _tail = _tail.ContinueWith(_ => step(), TaskScheduler.Default).Unwrap();
        }
    }

    public Task Save() => Run(_save);

    /// <summary>Asks for a save after the delay, unless one that has yet to start was asked for already.</summary>
    public void SaveAfter(TimeSpan delay)
    {
        lock (_sync)
        {
            if (!_isSaveWanted && !_isClosed)
            {
                _isSaveWanted = true;
                _timer.Change(delay, Timeout.InfiniteTimeSpan);
            }
        }
    }

    /// <summary>Queues the last save. Every call returns that same one.</summary>
    public Task Close()
    {
        lock (_sync)
        {
            var last = Save();
            _isClosed = true;
            _timer.Dispose();
            return last;
        }
    }

    // The wish is cleared only when the save starts, so a slow storage gathers no backlog.
    private void OnDue() => _onTimedSave(Run(() =>
    {
        lock (_sync)
        {
            _isSaveWanted = false;
        }

        return _save();
    }));
}
