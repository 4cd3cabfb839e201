using System.Reactive.Disposables;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>The value of another root's provider, as a node of this root. It never goes back to an older one.</summary>
internal sealed class MirrorNode<T> : StateNode<T>, IObserver<T>, IFailureObserver, IMirror
{
    private readonly Upstream _upstream;
    private readonly StateNode<T> _original;
    private readonly Action _onEnded;
    private SingleAssignmentDisposableValue _subscription;

    // The source's version that the value is from.
    private long _version;
    private bool _isInGap;
    private T _latest = default!;

    /// <summary>Under this root's gate. It has its value at once, and follows the original from <see cref="Connect"/> on.</summary>
    /// <param name="upstream">The link between the two roots.</param>
    /// <param name="original">What it shows.</param>
    /// <param name="owner">The bridge.</param>
    /// <param name="comparer">The original's.</param>
    /// <param name="onEnded">Called under this root's gate, once the original has been disposed.</param>
    public MirrorNode(Upstream upstream, StateNode<T> original, INodeOwner owner, IEqualityComparer<T> comparer, Action onEnded)
        : base(upstream.Target, owner, comparer)
    {
        (_upstream, _original, _onEnded) = (upstream, original, onEnded);
        _version = upstream.Source.Clock.ReadAll(this, static mirror => mirror.ReadLatest());
        Initialize(_latest);
        _latest = default!;
        upstream.Add(this);
    }

    /// <summary>With no gate held: subscribes, and makes up for what it has missed since it was made.</summary>
    public void Connect()
    {
        if (IsRetired)
        {
            return;
        }

        IDisposable? subscription;
        using (_upstream.Source.BeginSubscribing())
        {
            subscription = _original.Attach(this, Owner, _upstream.Source.Clock.Version);
            if (_original.Failure is { } failure)
            {
                Store.Inbox.Post(() => CommitFailure(failure));
            }
        }

        _subscription.Disposable = subscription;
        if (subscription is null)
        {
            Store.Inbox.PostForeign(_onEnded);
        }
        else if (_upstream.Count > 1 || _upstream.Source.Clock.Version != Volatile.Read(ref _version))
        {
            _upstream.CatchUp(waits: false);
        }
    }

    public void OnNext(T value)
    {
        var version = _upstream.Source.Dispatcher.DeliveringVersion;
        _upstream.Receive(this, () =>
        {
            if (!IsRetired && version > _version && !(_isInGap && IsSame(value)))
            {
                Stage(value);
            }

            (_version, _isInGap) = (Math.Max(_version, version), false);
            FailWith(null);
        });
    }

    public void OnGap() => OnGap(null);

    public void OnGap(Exception? cause) => _upstream.Receive(this, () =>
    {
        _isInGap = true;
        FailWith(cause is null ? null : new Failure(cause));
    });

    public void OnError(Exception error) => Owner.Report(error, ErrorStage.Source);

    // After the values of the same commit.
    public void OnCompleted() => _upstream.Source.Dispatcher.AfterCommit(() => Store.Inbox.PostForeign(_onEnded));

    public void ReadLatest() => _latest = _original.CommittedLocation;

    public void StageLatest(long version)
    {
        (var latest, _latest) = (_latest, default!);
        if (version > _version)
        {
            _version = version;
            if (!IsSame(latest))
            {
                _original.NoteReadAhead();
                Stage(latest);
            }
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        _upstream.Remove(this);
        _subscription.Dispose();
    }

    private bool IsSame(T value) => (!typeof(T).IsValueType && ReferenceEquals(Staged, value)) || LooksSame(Staged, value);

    private void FailWith(Failure? failure)
    {
        if (!IsRetired)
        {
            SetFailure(failure);
        }
    }

    private void CommitFailure(Failure failure)
    {
        _isInGap = true;
        FailWith(failure);
        Store.Commit(ThreadContext.Current);
    }
}
