namespace Inheriteds.Reactive.Delivery;

/// <summary>One thing to tell subscribers. A commit is a chain of parcels, whose first speaks for the rest.</summary>
internal abstract class Parcel
{
    private CauseCell _cause;

    public Parcel? Next { get; set; }

    public Parcel? NextCommit { get; set; }

    /// <summary>Zero for what is no change of state, such as an error.</summary>
    public long Version { get; set; }

    public Cause Cause { get => _cause.Value; set => _cause.Value = value; }

    public int WriterId { get; set; }

    /// <summary>It went through the backlog, so subscribers may have missed what came before it.</summary>
    public bool FollowsGap { get; set; }

    /// <summary>In the backlog, a parcel replaces the earlier one with the same key. Null: it is never skipped.</summary>
    public virtual object? MergeKey => null;

    /// <summary>It promises that everything before it has arrived, so the backlog keeps it last.</summary>
    public virtual bool IsBarrier => false;

    /// <summary>Calls the subscribers. Never throws.</summary>
    public abstract void Deliver(long version);
}
