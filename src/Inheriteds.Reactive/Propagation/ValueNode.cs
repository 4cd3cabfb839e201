namespace Inheriteds.Reactive.Propagation;

/// <summary>A node with a value: the staged one, seen under the gate, and the committed one, seen by everybody else.</summary>
internal abstract class ValueNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer) : Node(store, owner)
{
    // Null stands for the default comparer of a value type, which the JIT then inlines.
    private readonly IEqualityComparer<T>? _comparer = Inlined(comparer ?? EqualoneComparer.Strict<T>());
    private T _committed = default!;

    /// <summary>The committed value, unless the change under way has moved it.</summary>
    public T Staged { get; private set; } = default!;

    /// <summary>For the thread that holds the gate.</summary>
    public T Committed => _committed;

    public sealed override object? BoxedStaged => Staged;

    public sealed override object? BoxedCommitted => _committed;

    // Made for the addition that is being undone, it has no value to go back to; yet a run that fails may keep its edge to it.
    private bool IsUndoneAtBirth => Store.Graph.IsUndoing && IsAuxiliary && !HadValue;

    /// <summary>The value as the calling thread should see it. Never waits for the gate.</summary>
    public T Read()
    {
        if (!Store.IsHeldByCurrentThread)
        {
            return Store.Clock.Read(in _committed);
        }

        if (IsStale)
        {
            Store.Graph.Evaluator.Peek(this);
        }

        return Staged;
    }

    /// <summary>Sets both values at once: within a commit, or where only the gate's holder can see it.</summary>
    public void Initialize(T value)
    {
        _committed = Staged = value;
        HasValue = true;
    }

    public bool AreEqual(T a, T b) =>
        typeof(T).IsValueType && _comparer is null ? EqualityComparer<T>.Default.Equals(a, b) : _comparer!.Equals(a, b);

    /// <summary>Compares where equality only saves a notification, so a comparer that throws means "different".</summary>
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
        var graph = Store.Graph;
        if (!graph.IsUndoing)
        {
            Staged = value;
            HasValue = HasChanged = MustPublish = true;
            graph.Touch(this);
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
        if (HasChanged && AreEqual(_committed, Staged))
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

        Staged = _committed;
        HasChanged = MustPublish = false;
    }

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
        var saved = (Staged, HasChanged, MustPublish, Written);
        return () => (Staged, HasChanged, MustPublish, Written) = saved;
    }

    private static IEqualityComparer<T>? Inlined(IEqualityComparer<T> comparer) =>
        typeof(T).IsValueType && ReferenceEquals(comparer, EqualityComparer<T>.Default) ? null : comparer;
}
