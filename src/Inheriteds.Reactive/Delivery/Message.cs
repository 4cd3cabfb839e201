using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Delivery;

/// <summary>One thing to tell subscribers. A commit is a chain of messages, whose first speaks for the rest.</summary>
internal abstract class Message
{
    private FeedbackRound _round;

    public Message? Next { get; set; }

    public Message? NextCommit { get; set; }

    /// <summary>Zero for what is no change of state, such as an error.</summary>
    public long Version { get; set; }

    public FeedbackRound Round { get => _round; set => _round.Set(value); }

    public int WriterId { get; set; }

    /// <summary>Another root's change caused it, so whoever delivers it does so in this root's ambient state.</summary>
    public bool IsForeign { get; set; }

    /// <summary>It went through the backlog, so subscribers may have missed what came before it.</summary>
    public bool FollowsGap { get; set; }

    /// <summary>In the backlog, a message replaces the earlier one with the same key. Null: it is never skipped.</summary>
    public virtual object? MergeKey => null;

    /// <summary>It promises that everything before it has arrived, so the backlog keeps it last.</summary>
    public virtual bool IsBarrier => false;

    /// <summary>Calls the subscribers. Never throws.</summary>
    public abstract void Deliver(long version);
}
