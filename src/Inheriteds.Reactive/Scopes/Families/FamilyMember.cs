using System.Diagnostics.CodeAnalysis;
using System.Reactive.Concurrency;
using System.Reactive.Disposables;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The owner of one key's node. It counts the subscribers, and decides when the node goes once neither they nor dependents are left.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The timer is disposed when the node is retired.")]
internal sealed class FamilyMember<TKey, T>(Family<TKey, T> family, TKey key) : IExpressionOwner, INodeKeeper
{
    private int _subscribers;

    // The wait that began when it was last left unused. Guarded by the gate.
    private SingleAssignmentDisposable? _grace;

    public Family<TKey, T> Family => family;

    public TKey Key => key;

    public StateNode<T> Node { get; set; } = null!;

    public InheritedScope Scope => family.Scope!;

    public string Name => key is ValueTuple ? family.Name : $"{family.Name}[{key}]";

    /// <summary>Under the gate.</summary>
    public void AddSubscriber() => Interlocked.Increment(ref _subscribers);

    /// <summary>Never waits for the gate.</summary>
    public void RemoveSubscriber()
    {
        if (Interlocked.Decrement(ref _subscribers) == 0)
        {
            PostChange(() => Node.Graph.Reconsider(Node));
        }
    }

    public bool Keeps(Node node)
    {
        var (delay, isUsed) = (family.Options.ReleaseAfter, Volatile.Read(ref _subscribers) > 0);
        if (node == Node && !isUsed && delay > TimeSpan.Zero)
        {
            BeginGrace(delay);
        }

        return node == Node && (isUsed || delay != TimeSpan.Zero);
    }

    public void OnRetired(Node node)
    {
        if (node == Node)
        {
            EndGrace();
            family.Remove(this);
        }
    }

    public bool Occupies(InheritedScope scope, in Slot slot) => false;

    public void Report(Exception exception, ErrorStage stage) => family.Report(exception, stage);

    private void BeginGrace(TimeSpan delay)
    {
        EndGrace();
        var grace = _grace = new SingleAssignmentDisposable();
        var scheduler = family.Options.Scheduler ?? DefaultScheduler.Instance;
        ThreadContext.Current.Defer(() => grace.Disposable = scheduler.Schedule(delay, () => PostChange(() => Expire(grace))), this, ErrorStage.Extension);
    }

    private void EndGrace()
    {
        if (_grace is { } grace)
        {
            _grace = null;
            ThreadContext.Current.Defer(grace.Dispose, this, ErrorStage.Disposal);
        }
    }

    private void Expire(IDisposable grace)
    {
        if (grace == _grace && Node.FirstDependent is null && Volatile.Read(ref _subscribers) == 0)
        {
            Node.Graph.Retire(Node);
        }
    }

    private void PostChange(Action stage) => Node.Store.Inbox.Post(() =>
    {
        stage();
        Node.Store.Commit(ThreadContext.Current);
    });
}
