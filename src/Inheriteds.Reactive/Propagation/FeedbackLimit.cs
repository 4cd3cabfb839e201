namespace Inheriteds.Reactive.Propagation;

/// <summary>Stops writes that keep answering each other. The write past the limit is refused, so subscribers end on the true state.</summary>
internal readonly struct FeedbackLimit(int rounds)
{
    // Names are only gathered on the way into the limit.
    private const int NamedRounds = 32;

    public bool Allows(Cause cause) => cause.Round <= rounds;

    /// <summary>Bridges go on a little longer than writes, so that the last write allowed still reaches its mirrors.</summary>
    public bool AllowsMirroring(Cause cause) => cause.Round - 2 <= rounds;

    /// <summary>Errors go on longest, as the refusal is one. Past this, their observers are the loop.</summary>
    public bool AllowsReporting(Cause cause) => cause.Round - 4 <= rounds;

    public void Check(Cause cause, INodeOwner? target)
    {
        if (!Allows(cause))
        {
            throw Explain(cause, target?.Name);
        }
    }

    /// <summary>Whether the change that answers <paramref name="cause"/> is too far from the limit to be named in its error.</summary>
    public bool IsFar(Cause cause) => cause.Round < rounds - NamedRounds;

    /// <summary>The cause of the change that is being committed.</summary>
    public Cause Advance(Cause cause, Graph graph) =>
        IsFar(cause) ? cause.Next : cause.NextThrough(ChangedProviders(graph));

    public InvalidOperationException Explain(Cause cause, string? target = null) => new(
        $"A feedback loop through {string.Join(", ", (cause.Trail ?? []).Union(target is null ? [] : [target]).DefaultIfEmpty("these providers"))} " +
        $"was stopped after {rounds} rounds of writes that answer each other. Write only when the value is not yet what you want, or declare a " +
        "dependency instead; give Latest a key if its source is built inside the expression. " +
        $"If the loop does end, raise {nameof(InheritedScopeOptions)}.{nameof(InheritedScopeOptions.FeedbackLimit)}.");

    private static IEnumerable<string> ChangedProviders(Graph graph) =>
        Enumerable.Range(0, graph.Touched.Count).Select(i => graph.Touched[i]).Where(node => !node.IsAuxiliary).Select(node => node.Owner.Name);
}
