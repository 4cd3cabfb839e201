using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>A vertex of the dependency graph, apart from its value. Everything here belongs to the thread that holds the gate.</summary>
internal abstract class Node(Graph graph, INodeOwner owner, NodeKind kind)
{
    public Graph Graph { get; } = graph;

    public INodeOwner Owner { get; } = owner;

    /// <summary>The edges from what it reads, in reading order.</summary>
    public Edge[] Sources { get; set; } = [];

    public Edge? FirstDependent { get; set; }

    public Edge? LastDependent { get; set; }

    public NodeKind Kind { get; } = kind;

    public Phase Phase { get; set; } = Phase.Settled;

    public Staging Staging { get; set; }

    /// <summary>How the change under way wrote to it.</summary>
    public Written Written { get; set; }

    /// <summary>An input did change, so it must run.</summary>
    public bool IsDirty { get; set; }

    /// <summary>Its dependents have yet to hear of its value or failure, or of its coming or going.</summary>
    public bool MustPublish { get; set; }

    /// <summary>Why it has no value for the present state, which holds its readers back. It keeps its last good value meanwhile.</summary>
    public Failure? Failure { get; private set; }

    /// <summary>False while it waits for a provider or a first emission.</summary>
    public bool HasValue { get; set; }

    /// <summary>It has committed a value at some time, so being without one is a wait rather than a mistake.</summary>
    public bool HadValue { get; set; }

    /// <summary>It is auxiliary, and was made for the change under way.</summary>
    public bool IsNewborn { get; set; }

    /// <summary>Moves on whenever dependents are given another value.</summary>
    public int Revision { get; set; }

    /// <summary>The last run of an expression that read it whole, so that reading it again adds no edge.</summary>
    public long LastReadIn { get; set; }

    public bool IsAuxiliary => (Kind & NodeKind.Auxiliary) != 0;

    public bool IsDynamic => (Kind & NodeKind.Dynamic) != 0;

    public bool IsStale => Phase >= Phase.Stale;

    public bool IsRunning => Phase == Phase.Running;

    public bool IsRetired => Phase == Phase.Retired;

    public bool HasChanged => Staging == Staging.Changed;

    /// <summary>It shows its last good value, because it has failed or waits for a provider that is gone.</summary>
    public bool IsInGap => Failure is not null || Array.Exists(Sources, static edge => edge.IsMissing);

    public virtual int SubscriberCount => 0;

    public abstract object? BoxedStaged { get; }

    public abstract object? BoxedCommitted { get; }

    /// <summary>The value as the calling thread should see it.</summary>
    public abstract object? ReadBoxed();

    /// <summary>Whether its sources have settled, and none needs a second look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsReady()
    {
        foreach (var edge in Sources)
        {
            if (edge.Source.IsStale || edge.IsSuspect)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Ends its staleness, and feeds its dependents if it has news for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Publish()
    {
        Phase = Phase.Settled;
        if (!MustPublish)
        {
            return;
        }

        MustPublish = false;
        var isNewAndGood = false;
        if (HasChanged)
        {
            Revision++;
            isNewAndGood = HasValue && Failure is null;
        }

        for (var edge = FirstDependent; edge is not null; edge = edge.Next)
        {
            if (isNewAndGood && edge.IsPlain)
            {
                edge.Target.IsDirty = true;
            }
            else
            {
                edge.Feed();
            }
        }
    }

    /// <summary>Like a value, a failure is passed on to dependents. Unlike one it is never reverted: undoing a change runs the node again.</summary>
    public void SetFailure(Failure? failure)
    {
        if (failure != Failure && !Graph.Evaluator.IsInterrupted)
        {
            (Failure, MustPublish) = (failure, true);
            Graph.OnFailureChanged(this);
            OnGapMayHaveChanged();
        }
    }

    /// <summary>Works out the staged value from sources that are up to date. Never throws: a failure goes to <see cref="Evaluator.Fail"/>.</summary>
    public virtual void Run()
    {
    }

    /// <summary>The error for needing it while it has no value, or null if that is only a wait.</summary>
    /// <param name="withRemedy">Finding the remedy searches the whole tree, so ask only for an error that someone will read.</param>
    public virtual Exception? ExplainAbsence(bool withRemedy) => null;

    /// <summary>A cycle has stopped its run.</summary>
    public virtual void OnBlocked()
    {
    }

    /// <summary>Lets go of what it holds outside the graph.</summary>
    public virtual void OnRetired()
    {
    }

    /// <summary>Drops the staged value if it is back where it began. The comparer may throw.</summary>
    public abstract void DropIfUnchanged();

    /// <summary>Whether the staged value equals one that the node once had. Never throws.</summary>
    public abstract bool LooksLike(object? earlier);

    /// <summary>Whether nothing tells the staged value from the committed one, so that what was worked out from one holds for the other. Never throws.</summary>
    public abstract bool IsExactlyAsCommitted();

    /// <summary>Goes back to the value from before the change, or from before a transaction's present step.</summary>
    public abstract void Revert();

    public abstract void Commit();

    /// <summary>Within the commit of a change in which it failed or recovered.</summary>
    public virtual void CommitFailure()
    {
    }

    /// <summary>For a node that nothing reads yet, or whose readers the caller tells.</summary>
    public void InitializeFailure(Failure? failure) => Failure = failure;

    /// <summary>Its own function threw: that is reported, and its readers are held back.</summary>
    public void Fail(Exception exception)
    {
        SetFailure(new Failure(exception));
        Graph.Evaluator.Fail(this, exception);
    }

    /// <summary>It has failed or recovered, or a provider that it needs has gone or come back.</summary>
    public virtual void OnGapMayHaveChanged()
    {
    }
}
