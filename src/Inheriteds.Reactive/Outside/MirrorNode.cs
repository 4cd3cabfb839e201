using System.Reactive.Disposables;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>The value of another root's provider, as a node of this root. It applies the original's log of commits; a delivery only prompts it to.</summary>
internal sealed class MirrorNode<T> : StateNode<T>, IObserver<T>, IRecoveringObserver, IMirror
{
    private readonly Upstream _upstream;
    private readonly StateNode<T> _original;
    private readonly Action? _onEnded;
    private SingleAssignmentDisposableValue _subscription;

    // The last entry that it has applied. The first is its own, and is linked to the log when it connects.
    private volatile CommitLog<T>.Entry _applied;
    private CommitLog<T>.Entry? _unlinked;

    /// <summary>Under this root's gate. It has its value at once, and follows the original once the gate is released.</summary>
    /// <param name="upstream">The link between the two roots.</param>
    /// <param name="original">What it shows.</param>
    /// <param name="owner">The bridge, or the dependent that reads the original by its handle.</param>
    /// <param name="comparer">The original's.</param>
    /// <param name="whileAhead">Holds its readers back until the other mirrors have come as far, if they trail.</param>
    /// <param name="onEnded">Called under this root's gate, once the original has been disposed. Without one, the node is auxiliary.</param>
    public MirrorNode(Upstream upstream, StateNode<T> original, INodeOwner owner, IEqualityComparer<T> comparer, Func<Failure> whileAhead, Action? onEnded)
        : base(upstream.Target, owner, comparer, onEnded is null ? NodeKind.Auxiliary : NodeKind.Plain)
    {
        (_upstream, _original, _onEnded) = (upstream, original, onEnded);
        var (value, failure) = (default(T)!, default(Failure));
        var version = upstream.Source.Clock.ReadAll(() => (value, failure) = (original.CommittedLocation, original.CommittedFailure));
        _applied = _unlinked = new(version, value, failure);
        Initialize(value);
        InitializeFailure(failure);
        if (upstream.Trails)
        {
            _applied = new(version, value, null) { Next = _unlinked };
            InitializeFailure(failure ?? whileAhead());
        }

        upstream.Add(this);
        ThreadContext.Current.Defer(Connect);
    }

    public (Store Source, Node Original, long Version) Shown => (_upstream.Source, _original, _applied.Version);

    public long NextVersion => _applied.Next?.Version ?? long.MaxValue;

    public void StageUpTo(long version)
    {
        var entry = _applied;
        while (entry.Next is { } next && next.Version <= version)
        {
            entry = next;
        }

        if (entry != _applied)
        {
            _applied = entry;
            if (!((!typeof(T).IsValueType && ReferenceEquals(Staged, entry.Value)) || LooksSame(Staged, entry.Value)))
            {
                Stage(entry.Value);
            }

            SetFailure(entry.Failure);
        }
    }

    public void OnNext(T value) => _upstream.Prompt();

    public void OnGap() => _upstream.Prompt();

    public void OnError(Exception error) => Owner.Report(error, ErrorStage.Source);

    // After the values of the same commit.
    public void OnCompleted() => _upstream.Source.Dispatcher.AfterCommit(End);

    public override void OnRetired()
    {
        base.OnRetired();
        _upstream.Remove(this);
        _subscription.Dispose();

        // A late reader keeps this node, and must not keep all later commits with it.
        _applied = new(long.MaxValue, default!, null);
    }

    private void Connect()
    {
        (var own, _unlinked) = (_unlinked!, null);
        if (IsRetired)
        {
            return;
        }

        IDisposable? subscription;
        using (_upstream.Source.BeginSubscribing())
        {
            subscription = _original.Attach(this, Owner, _upstream.Source.Clock.Version);
            own.Next = subscription is null ? new(_upstream.Source.Clock.Version, _original.Committed, null) : _original.StartLog();
        }

        _subscription.Disposable = subscription;
        _upstream.CatchUp(waits: true);
        if (subscription is null)
        {
            End();
        }
    }

    private void End() => Store.Inbox.PostForeign(_onEnded ?? (() =>
    {
        if (!IsRetired)
        {
            SetFailure(null);
            Store.Commit(ThreadContext.Current);
        }
    }));
}
