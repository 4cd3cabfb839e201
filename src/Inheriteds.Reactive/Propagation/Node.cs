using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Propagation;

/// <summary>A vertex of the dependency graph, apart from its value. Everything here belongs to the thread that holds the gate.</summary>
internal abstract class Node(Store store, INodeOwner owner)
{
    public Store Store { get; } = store;

    public INodeOwner Owner { get; } = owner;

    /// <summary>The edges from what it reads, in reading order.</summary>
    public Edge[] Sources { get; set; } = [];

    public Edge? FirstDependent { get; set; }

    public Edge? LastDependent { get; set; }

    /// <summary>It only serves other nodes, has no name of its own, and is retired with its last dependent.</summary>
    public bool IsAuxiliary { get; init; }

    /// <summary>It finds its sources as it runs, so its present edges may not be its next ones.</summary>
    public bool IsDynamic { get; init; }

    /// <summary>Something upstream is changing. Invariant: a node that is not stale has no stale source.</summary>
    public bool IsStale { get; set; }

    /// <summary>An input did change, so it must run.</summary>
    public bool IsDirty { get; set; }

    /// <summary>It has begun to run and not finished. Needing an active node closes a cycle.</summary>
    public bool IsActive { get; set; }

    /// <summary>It is on the change's list of nodes to commit.</summary>
    public bool IsTouched { get; set; }

    /// <summary>Its staged value differs from the committed one.</summary>
    public bool HasChanged { get; set; }

    /// <summary>Its dependents have yet to hear of its value, or of its coming or going.</summary>
    public bool MustPublish { get; set; }

    /// <summary>How the change under way wrote to it.</summary>
    public Written Written { get; set; }

    public bool IsRetired { get; set; }

    /// <summary>False while it waits for a provider or a first emission.</summary>
    public bool HasValue { get; set; }

    /// <summary>It has committed a value at some time, so being without one is a wait rather than a mistake.</summary>
    public bool HadValue { get; set; }

    /// <summary>Moves on whenever dependents are given another value.</summary>
    public int Revision { get; set; }

    /// <summary>The last run of an expression that read it whole, so that reading it again adds no edge.</summary>
    public long LastReadIn { get; set; }

    public virtual int SubscriberCount => 0;

    public abstract object? BoxedStaged { get; }

    public abstract object? BoxedCommitted { get; }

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
        IsStale = false;
        if (!MustPublish)
        {
            return;
        }

        MustPublish = false;
        if (HasChanged)
        {
            Revision++;
        }

        for (var edge = FirstDependent; edge is not null; edge = edge.Next)
        {
            edge.Feed();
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

    public abstract void Revert();

    public abstract void Commit();
}
