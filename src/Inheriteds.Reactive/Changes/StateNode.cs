using System.Runtime.CompilerServices;
using Inheriteds.Equality;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>A node that can be written and subscribed to: the state behind a provider.</summary>
internal class StateNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer, NodeKind kind = NodeKind.Plain)
    : ValueNode<T>(store.Graph, owner, kind, comparer)
{
    // Exists while anyone subscribes. A value that nobody hears costs no delivery.
    private Subject? _subject;
    private long _savedInBatch;
    private long _writeCount;

    public Store Store { get; } = store;

    /// <summary>Adjusts or refuses a proposed value, given the current one.</summary>
    public Func<T, T, T>? Admit { get; set; }

    public bool RefusesNull { get; set; }

    /// <summary>A write that a hand-written <c>Equals</c> makes look like no change has yet to be reported.</summary>
    public bool ReportsOverlooked { get; set; }

    public long WriteCount => Store.Clock.Read(in _writeCount);

    /// <summary>For another root's thread, which checks the clock: the failure as of the last commit.</summary>
    public virtual Failure? CommittedFailure => null;

    public override int SubscriberCount => _subject?.Subscribers.Count ?? 0;

    /// <summary>Writes what <paramref name="update"/> returns, or else <paramref name="value"/>, as a change or as part of a batch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)] // Inlined into a lookup, it would leave the JIT no budget for its own callees.
    public WriteResult Write(Func<T, T>? update, T value, Written how = Written.Once)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            Store.RequireOwnBatch(Owner);
            var staged = StageWrite(update, value, how);
            if (Store.Batches.SettlesEachWrite)
            {
                Transactions.SettleStep(Store, thread);
            }

            return staged;
        }

        using var held = Store.BeginChange(thread, Owner);
        if (FirstDependent is null && how == Written.Once && Store.IsUnwatched(thread))
        {
            return WriteAlone(update, value, thread);
        }

        var result = StageWrite(update, value, how);
        Store.Commit(thread, isLast: true);
        return result;
    }

    /// <summary>Stages what a dependency worked out, if it is a change. If this throws, nothing is staged.</summary>
    public void Propose(T value)
    {
        value = Admitted(value);
        if (HasValue && AreEqual(Staged, value))
        {
            return;
        }

        if (HasChanged && AreEqual(Before, value))
        {
            Revert();
        }
        else if (!Graph.Evaluator.IsInterrupted)
        {
            Stage(value);
        }
    }

    /// <summary>Gives the observer the current value, then every later one.</summary>
    public IDisposable Subscribe(IObserver<T> observer)
    {
        Subscription<T>? subscription;
        FirstValue<T> first;
        long version;
        using (Store.BeginSubscribing())
        {
            (first, version) = (First(), Store.Clock.Version);
            subscription = Attach(observer, Owner, version);
            if (subscription is not null)
            {
                Store.Dispatcher.PauseAfter(version);
            }
        }

        if (subscription is null)
        {
            return Ended.Subscribe(observer);
        }

        Store.Dispatcher.CallFirst(static call => call.first.SendTo(call.observer), (observer, first), subscription, version);
        return subscription;
    }

    /// <summary>Under the gate: what a new subscriber is told at once.</summary>
    public FirstValue<T> First()
    {
        HadValue |= HasValue;
        return new(Committed, HasValue, IsInGap);
    }

    /// <summary>Under the gate, for a mirror that has just attached: the present state, which later commits will follow.</summary>
    public CommitLog<T>.Entry StartLog() => (_subject!.Log ??= new(new(Store.Clock.Version, Committed, Failure))).Last;

    /// <summary>Under the gate, adds an observer of the versions after <paramref name="since"/>. Null if the node is retired.</summary>
    public Subscription<T>? Attach(IObserver<T> observer, IErrorSink errors, long since) =>
        IsRetired ? null : (_subject ??= new Subject(ValueAt(since), since, this) { IsInGap = IsInGap }).Subscribers.Add(observer, errors, since);

    /// <summary>Under the gate: its value at the last commit's version, or at that of the change under way.</summary>
    public T ValueAt(long version) => version > Store.Clock.Version ? Staged : Committed;

    public override void Commit()
    {
        base.Commit();
        if (Written != Written.No)
        {
            _writeCount++;
        }

        if (Pack() is { } message)
        {
            Store.Messages.Add(message);
        }
    }

    public override void OnRetired()
    {
        if (_subject is not null)
        {
            Store.Messages.AddLast(_subject.PackCompletion());
            _subject = null;
        }
    }

    public sealed override void OnGapMayHaveChanged()
    {
        if (_subject is not null)
        {
            Graph.BeforeCommit(AnnounceGap);
        }
    }

    private void AnnounceGap()
    {
        if (_subject is not { } subject)
        {
            return;
        }

        if (!HasChanged && subject.Log is { } log && log.Last.Failure != Failure)
        {
            Append(log);
        }

        // A new value ends a gap by itself.
        (var wasInGap, subject.IsInGap) = (subject.IsInGap, IsInGap);
        if (subject.IsInGap)
        {
            Store.Messages.AddLast(subject.PackGap());
        }
        else if (wasInGap && !HasChanged)
        {
            Store.Messages.AddLast(subject.PackRecovery());
        }
    }

    private Message? Pack()
    {
        if (_subject is { Subscribers.IsEmpty: true })
        {
            _subject = null;
        }

        if (_subject?.Log is { } log)
        {
            Append(log);
        }

        return _subject?.Pack(Staged);
    }

    private void Append(CommitLog<T> log) => log.Append(new(Store.Clock.NextVersion, Staged, Failure), Store.Dispatcher.IsSkipping);

    // With no dependent to settle and nobody to show the change to before it commits, the graph has no part in it.
    private WriteResult WriteAlone(Func<T, T>? update, T value, ThreadContext thread)
    {
        if (IsRetired)
        {
            return WriteResult.Ended;
        }

        value = Admitted(update is null ? value : update(Staged));
        if (IsNoChange(value))
        {
            return WriteResult.Unchanged;
        }

        Store.Clock.BeginCommit();
        Initialize(value);
        _writeCount++;
        if (Pack() is { } message)
        {
            Store.Send(message, thread.Round.Next, thread, isLast: true);
        }

        Store.Clock.EndCommit();
        return WriteResult.Changed;
    }

    private WriteResult StageWrite(Func<T, T>? update, T value, Written how)
    {
        if (IsRetired)
        {
            return WriteResult.Ended;
        }

        var inBatch = Store.AcceptsWrites;
        bool changed;
        Store.AcceptsWrites = false;
        try
        {
            value = Admitted(update is null ? value : update(Staged));
            changed = !IsNoChange(value);
        }
        finally
        {
            Store.AcceptsWrites = inBatch;
        }

        if (!changed && how != Written.Restored)
        {
            return WriteResult.Unchanged;
        }

        if (inBatch && Store.Batches.NeedsUndo(ref _savedInBatch))
        {
            Store.Batches.AddUndo(Snapshot());
        }

        Written |= HasChanged ? how | Written.Again : how;
        Graph.Touch(this);
        if (changed)
        {
            Stage(value);
        }

        return changed ? WriteResult.Changed : WriteResult.Unchanged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNoChange(T written)
    {
        if (!AreEqual(Staged, written))
        {
            return false;
        }

        if (ReportsOverlooked && Equalone.FindOverlooked(Staged, written) is { } member)
        {
            ReportsOverlooked = false;
            Owner.Report(Misuse.OverlookedChange(Owner.Name, member), ErrorStage.Comparer);
        }

        return true;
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

    private sealed class Subject(T current, long version, ILenientComparer<T> comparer) : ValueSubject<T>(current, version, comparer)
    {
        public CommitLog<T>? Log { get; set; }

        protected override bool HasMirrors => Log is not null;
    }
}
