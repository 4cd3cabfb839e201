using Inheriteds.Equality;
using Inheriteds.Reactive.Delivery;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>A node with a value: the staged one, seen under the gate, and the committed one, seen by everybody else.</summary>
internal abstract class ValueNode<T>(Graph graph, INodeOwner owner, NodeKind kind, IEqualityComparer<T>? comparer) : Node(graph, owner, kind), ILenientComparer<T>
{
    // Null stands for the default comparer of a value type, which the JIT then inlines.
    private readonly IEqualityComparer<T>? _comparer = Inlined(comparer ?? graph.DefaultComparer<T>());
    private T _committed = default!;

    /// <summary>The committed value, unless the change under way has moved it.</summary>
    public T Staged { get; private set; } = default!;

    /// <summary>For the thread that holds the gate.</summary>
    public T Committed => _committed;

    public sealed override object? BoxedStaged => Staged;

    public sealed override object? BoxedCommitted => _committed;

    /// <summary>The value from before the change, or from before a transaction's present step.</summary>
    protected T Before => Graph.Journal?.Find(this) is { } settled ? (T)settled.Value! : _committed;

    // Made for the change that is being undone, it has no value to go back to; yet a run that fails may keep its edge to it.
    private bool IsUndoneAtBirth => Graph.IsUndoing && IsNewborn;

    /// <summary>The value as the calling thread should see it. Never waits for the gate.</summary>
    public T Read()
    {
        if (!Graph.Gate.IsHeldByCurrentThread)
        {
            return Graph.Clock.Read(in _committed);
        }

        if (IsStale)
        {
            Graph.Evaluator.Peek(this);
        }

        return Staged;
    }

    public sealed override object? ReadBoxed() => Read();

    /// <summary>For any thread. The caller checks the clock, or it may get half a struct.</summary>
    public ref readonly T CommittedLocation => ref _committed;

    /// <summary>Sets both values at once: within a commit, or where only the gate's holder can see it.</summary>
    public void Initialize(T value)
    {
        _committed = Staged = value;
        HasValue = true;
    }

    public bool AreEqual(T a, T b) =>
        typeof(T).IsValueType && _comparer is null ? EqualityComparer<T>.Default.Equals(a, b) : _comparer!.Equals(a, b);

    public bool LooksSame(T a, T b)
    {
        try
        {
            return AreEqual(a, b);
        }
        catch (Exception exception)
        {
            Owner.Report(exception, ErrorStage.Comparer);
            return false;
        }
    }

    /// <summary>Stages a value that is known to be a change.</summary>
    public void Stage(T value)
    {
        var graph = Graph;
        if (!graph.IsUndoing)
        {
            Staged = value;
            HasValue = MustPublish = true;
            graph.Touch(this);
            Staging = Staging.Changed;
        }
        else if (IsUndoneAtBirth)
        {
            Initialize(value);
            MustPublish = true;
            Revision++;
        }
    }

    public sealed override void DropIfUnchanged()
    {
        if (HasChanged && AreEqual(Before, Staged))
        {
            Revert();
        }
    }

    public sealed override void Revert()
    {
        if (IsUndoneAtBirth)
        {
            _committed = Staged;
        }
        else if (Graph.IsUndoing && Kind != NodeKind.Plain && !HadValue && Graph.Journal?.Find(this) is not { Changes: > 0 })
        {
            HasValue = false;
        }

        Staged = Before;
        MustPublish = false;
        Staging = HasChanged ? Staging.Touched : Staging;
    }

    public sealed override bool IsExactlyAsCommitted()
    {
        try
        {
            return AreEqual(_committed, Staged) && EqualoneComparer.Exact<T>().Equals(_committed, Staged);
        }
        catch (Exception)
        {
            // It then counts as a change, which each step has already found it to be.
            return false;
        }
    }

    public sealed override bool LooksLike(object? earlier) => earlier is T value ? LooksSame(value, Staged) : earlier is null && Staged is null;

    public override void Commit() => _committed = Staged;

    /// <summary>Follows a source's coming and going. The last value stays, to compare the next one with.</summary>
    protected void SetHasValue(bool hasValue)
    {
        MustPublish |= HasValue != hasValue;
        HasValue = hasValue;
    }

    /// <summary>Returns what puts the staged state back as it is now.</summary>
    protected Action Snapshot()
    {
        var saved = (Staged, HasChanged ? Staging.Changed : Staging.Touched, MustPublish, Written);
        return () => (Staged, Staging, MustPublish, Written) = saved;
    }

    private static IEqualityComparer<T>? Inlined(IEqualityComparer<T> comparer) =>
        typeof(T).IsValueType && ReferenceEquals(comparer, EqualityComparer<T>.Default) ? null : comparer;
}
