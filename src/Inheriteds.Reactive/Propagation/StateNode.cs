using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Propagation;

/// <summary>A node that can be written and subscribed to: the state behind a provider.</summary>
internal class StateNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer) : ValueNode<T>(store, owner, comparer)
{
    // Exists while anyone subscribes. A value that nobody hears costs no delivery.
    private Outlet<T>? _outlet;
    private long _savedInBatch;
    private long _writeCount;

    /// <summary>Adjusts or refuses a proposed value, given the current one.</summary>
    public Func<T, T, T>? Admit { get; set; }

    public bool RefusesNull { get; set; }

    public long WriteCount => Store.Clock.Read(in _writeCount);

    public sealed override int SubscriberCount => _outlet?.Subscribers.Count ?? 0;

    /// <summary>Writes what <paramref name="update"/> returns, or else <paramref name="value"/>, as a change or as part of a batch.</summary>
    /// <returns>Whether the value changed; null if the node is retired.</returns>
    public bool? Write(Func<T, T>? update, T value, Written how = Written.Once)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            Store.RequireOwnBatch(Owner);
            return StageWrite(update, value, how);
        }

        using var turn = Store.BeginChange(thread, Owner);
        if (FirstDependent is null && how == Written.Once && Store.IsUnwatched(thread))
        {
            return WriteAlone(update, value, thread);
        }

        var changed = StageWrite(update, value, how);
        Store.Commit(thread, endsTurn: true);
        return changed;
    }

    /// <summary>Stages what a dependency worked out, if it is a change. If this throws, nothing is staged.</summary>
    public void Propose(T value)
    {
        value = Admitted(value);
        if (HasValue && AreEqual(Staged, value))
        {
            return;
        }

        if (HasChanged && AreEqual(Committed, value))
        {
            Revert();
        }
        else if (!Store.Graph.Evaluator.IsInterrupted)
        {
            Stage(value);
        }
    }

    /// <summary>Gives the observer the current value, then every later one.</summary>
    public IDisposable Subscribe(IObserver<T> observer)
    {
        Subscription<T>? subscription;
        T first;
        long version;
        using (Store.BeginSubscribing())
        {
            (first, version) = (Committed, Store.Clock.Version);
            subscription = Attach(observer, Owner, version);
            if (subscription is not null)
            {
                Store.Dispatcher.Hold(version);
            }
        }

        if (subscription is null)
        {
            return Ended.Subscribe(observer);
        }

        Store.Dispatcher.CallFirst(static call => call.observer.OnNext(call.first), (observer, first), subscription, version);
        return subscription;
    }

    /// <summary>Under the gate, adds an observer of the versions after <paramref name="since"/>. Null if the node is retired.</summary>
    public Subscription<T>? Attach(IObserver<T> observer, IErrorSink errors, long since) =>
        IsRetired ? null : (_outlet ??= new Outlet<T>(ValueAt(since), since, LooksSame)).Subscribers.Add(observer, errors, since);

    /// <summary>Under the gate: its value at the last commit's version, or at that of the change under way.</summary>
    public T ValueAt(long version) => version > Store.Clock.Version ? Staged : Committed;

    public sealed override void Commit()
    {
        base.Commit();
        if (Written != Written.No)
        {
            _writeCount++;
        }

        if (Pack() is { } parcel)
        {
            Store.Outbox.Add(parcel);
        }
    }

    public override void OnRetired()
    {
        if (_outlet is not null)
        {
            Store.Outbox.AddLast(_outlet.PackCompletion());
            _outlet = null;
        }
    }

    private Parcel? Pack()
    {
        if (_outlet is { Subscribers.IsEmpty: true })
        {
            _outlet = null;
        }

        return _outlet?.Pack(Staged);
    }

    // With no dependent to settle and nobody to show the change to before it commits, the graph has no part in it.
    private bool? WriteAlone(Func<T, T>? update, T value, ThreadContext thread)
    {
        if (IsRetired)
        {
            return null;
        }

        value = Admitted(update is null ? value : update(Staged));
        if (AreEqual(Staged, value))
        {
            return false;
        }

        Store.Clock.BeginCommit();
        Initialize(value);
        _writeCount++;
        if (Pack() is { } parcel)
        {
            Store.Dispatch(parcel, thread.Cause.Next, thread, endsTurn: true);
        }

        Store.Clock.EndCommit();
        return true;
    }

    private bool? StageWrite(Func<T, T>? update, T value, Written how)
    {
        if (IsRetired)
        {
            return null;
        }

        var inBatch = Store.AcceptsWrites;
        bool changed;
        Store.AcceptsWrites = false;
        try
        {
            value = Admitted(update is null ? value : update(Staged));
            changed = !AreEqual(Staged, value);
        }
        finally
        {
            Store.AcceptsWrites = inBatch;
        }

        if (!changed && how != Written.Restored)
        {
            return false;
        }

        if (inBatch && Store.Batches.NeedsUndo(ref _savedInBatch))
        {
            Store.Batches.AddUndo(Snapshot());
        }

        Written |= HasChanged ? how | Written.Again : how;
        Store.Graph.Touch(this);
        if (changed)
        {
            Stage(value);
        }

        return changed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Admitted(T value)
    {
        if (Admit is not null && value is not null)
        {
            value = Admit(Staged, value);
        }

        return RefusesNull && value is null ? throw Misuse.NullValue(Owner.Name) : value;
    }
}
