using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Queries.Work;

/// <summary>
/// Runs actions as a subscriber of the root: in order, one at a time, outside any change, and after what was committed before has been delivered.
/// A task may end, or a user leave, anywhere: also in a batch that is then undone, or in another root's change. From here it is safe to write.
/// </summary>
internal sealed class Mailbox : IObservable<long>
{
    private readonly Queue<Action> _actions = new();
    private readonly InheritedScope _scope;
    private readonly bool _runsFollowUpsAtOnce;
    private readonly IDisposable _subscription;
    private IObserver<long>? _store;

    // Actions are numbered, and a delivered number makes all up to it due, so a delivery that is skipped loses none.
    private long _posted;
    private long _due;
    private int _runningThread;
    private bool _isClosed;

    /// <param name="scope">Its owner.</param>
    /// <param name="runsFollowUpsAtOnce">What an action posts does not wait for another delivery, so a long chain is not taken for a feedback loop.</param>
    public Mailbox(InheritedScope scope, bool runsFollowUpsAtOnce)
    {
        (_scope, _runsFollowUpsAtOnce) = (scope, runsFollowUpsAtOnce);
        _subscription = scope.Observe(context => context.Latest(this, 0L)).Subscribe(RunUpTo);
    }

    public void Post(Action action)
    {
        long number;
        IObserver<long>? store;
        bool isClosed;
        lock (_actions)
        {
            _actions.Enqueue(action);
            (number, store, isClosed) = (++_posted, _store, _isClosed);
            if (_runsFollowUpsAtOnce && _runningThread == Environment.CurrentManagedThreadId)
            {
                _due = number;
                return;
            }
        }

        if (isClosed)
        {
            RunUpTo(number);
        }
        else
        {
            store?.OnNext(number);
        }
    }

    /// <summary>Runs what is waiting, and from now on each action as it is posted, so that no task is left without its end.</summary>
    public void Close()
    {
        lock (_actions)
        {
            _isClosed = true;
        }

        _subscription.Dispose();
        RunUpTo(long.MaxValue);
    }

    IDisposable IObservable<long>.Subscribe(IObserver<long> observer)
    {
        long posted;
        lock (_actions)
        {
            (_store, posted) = (observer, _posted);
        }

        observer.OnNext(posted);
        return Disposable.Empty;
    }

    private void RunUpTo(long number)
    {
        while (Take(number) is { } action)
        {
            try
            {
                action();
            }
            catch (Exception exception)
            {
                _scope.ReportError(exception);
            }
        }
    }

    private Action? Take(long number)
    {
        lock (_actions)
        {
            var isDue = _actions.Count > 0 && _posted - _actions.Count < Math.Max(number, _due);
            _runningThread = isDue ? Environment.CurrentManagedThreadId : 0;
            return isDue ? _actions.Dequeue() : null;
        }
    }
}
