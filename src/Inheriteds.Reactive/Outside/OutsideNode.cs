using System.Reactive.Disposables;
using System.Runtime.ExceptionServices;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>
/// An observable from outside the graph. Each emission is a change of its own, even an equal one: it may be an event.
/// The observable has locks of its own, so it is subscribed to and let go outside the gate.
/// </summary>
internal sealed class OutsideNode<T>(Store store, INodeOwner owner) : StateNode<T>(store, owner, comparer: null, NodeKind.Auxiliary), IObserver<T>
{
    private SingleAssignmentDisposableValue _subscription;

    // What arrived after the first value and before the node joined the graph; null from then on.
    private List<Action>? _early;
    private Exception? _earlyError;
    private bool _holdsPlaceholder;

    /// <summary>Subscribes before the gate is taken, so that a value given at once is there for the first run.</summary>
    public void ConnectEarly(IObservable<T> source)
    {
        _early = [];
        _subscription.Disposable = source.Subscribe(this);
        if (Volatile.Read(ref _earlyError) is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    /// <summary>Under the gate, ends the wait that <see cref="ConnectEarly"/> began.</summary>
    public void Join()
    {
        lock (this)
        {
            _early!.ForEach(send => send());
            _early = null;
        }
    }

    /// <summary>Under the gate: has this value until the source gives its first.</summary>
    public void ShowPlaceholder(T placeholder)
    {
        Initialize(placeholder);
        _holdsPlaceholder = true;
    }

    /// <summary>Under the gate: subscribes when the change has ended.</summary>
    public void ConnectLater(IObservable<T> source)
    {
        ThreadContext.Current.Defer(
            () =>
            {
                if (!_subscription.IsDisposed && !IsRetired)
                {
                    _subscription.Disposable = source.Subscribe(this);
                }
            },
            Owner,
            ErrorStage.Source);
    }

    public void Disconnect() => Owner.Guard(() => _subscription.Dispose(), ErrorStage.Source);

    public void OnNext(T value)
    {
        lock (this)
        {
            if (_early is not null && !HasValue)
            {
                Initialize(value);
                return;
            }
        }

        SendInOrder(() => Store.Inbox.Signal(() => Accept(value), Owner));
    }

    public void OnError(Exception error)
    {
        Volatile.Write(ref _earlyError, error);
        SendInOrder(() => Owner.Report(error, ErrorStage.Source));
    }

    /// <summary>The last value stays.</summary>
    public void OnCompleted()
    {
    }

    public override void OnRetired()
    {
        base.OnRetired();
        ThreadContext.Current.Defer(Disconnect);
    }

    private void Accept(T value)
    {
        var confirmsPlaceholder = _holdsPlaceholder && LooksSame(Staged, value);
        _holdsPlaceholder = false;
        if (!IsRetired && !confirmsPlaceholder)
        {
            Stage(value);
            SetFailure(null);
        }
    }

    private void SendInOrder(Action send)
    {
        lock (this)
        {
            if (_early is not null)
            {
                _early.Add(send);
                return;
            }
        }

        send();
    }
}
