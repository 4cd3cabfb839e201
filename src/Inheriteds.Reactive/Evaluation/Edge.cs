namespace Inheriteds.Reactive.Evaluation;

/// <summary>A target's reading of a source, and its own node in the source's list of dependents.</summary>
internal class Edge(Node source, Node target)
{
    public Node Source { get; } = source;

    public Node Target { get; } = target;

    public Edge? Previous { get; private set; }

    public Edge? Next { get; private set; }

    /// <summary>The source changed, but only <see cref="Recheck"/> can say whether that matters.</summary>
    public bool IsSuspect { get; set; }

    /// <summary>The target last read the source's whole value, and that was a good one. So a new good value needs no <see cref="Feed"/>: the target just runs.</summary>
    public bool IsPlain { get; protected set; }

    /// <summary>The target needs the source, which has no value.</summary>
    public virtual bool IsMissing => false;

    /// <summary>The source has another value, or has come or gone. Runs no user code.</summary>
    public virtual void Feed() => Target.IsDirty = true;

    /// <summary>Whether the target must run. Throwing means yes.</summary>
    public virtual bool Recheck() => true;

    public Edge Link()
    {
        Previous = Source.LastDependent;
        SetNext(Previous, this);
        Source.LastDependent = this;
        return this;
    }

    public void Unlink()
    {
        SetNext(Previous, Next);
        if (Next is null)
        {
            Source.LastDependent = Previous;
        }
        else
        {
            Next.Previous = Previous;
        }

        Previous = Next = null;
        Target.Graph.OnUnlinked(Source);
    }

    private void SetNext(Edge? previous, Edge? next)
    {
        if (previous is null)
        {
            Source.FirstDependent = next;
        }
        else
        {
            previous.Next = next;
        }
    }
}
