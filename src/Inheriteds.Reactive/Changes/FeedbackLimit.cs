using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>Stops writes that keep answering each other. The write past the limit is refused, so subscribers end on the true state.</summary>
internal readonly struct FeedbackLimit(int rounds)
{
    // Names are only gathered on the way into the limit.
    private const int NamedRounds = 32;

    public bool Allows(FeedbackRound round) => round.Number <= rounds;

    /// <summary>Bridges go on a little longer than writes, so that the last write allowed still reaches its mirrors.</summary>
    public bool AllowsMirroring(FeedbackRound round) => round.Number - 2 <= rounds;

    /// <summary>Errors go on longest, as the refusal is one. Past this, their observers are the loop.</summary>
    public bool AllowsReporting(FeedbackRound round) => round.Number - 4 <= rounds;

    public void Check(FeedbackRound round, INodeOwner? target)
    {
        if (!Allows(round))
        {
            throw Explain(round, target?.Name);
        }
    }

    /// <summary>Whether the change that answers <paramref name="round"/> is too far from the limit to be named in its error.</summary>
    public bool IsFar(FeedbackRound round) => round.Number < rounds - NamedRounds;

    /// <summary>The round of the change that is being committed.</summary>
    public FeedbackRound Advance(FeedbackRound round, Graph graph) =>
        IsFar(round) ? round.Next : round.NextThrough(ChangedProviders(graph));

    public InvalidOperationException Explain(FeedbackRound round, string? target = null) => new(
        $"A feedback loop through {string.Join(", ", (round.Trail ?? []).Union(target is null ? [] : [target]).DefaultIfEmpty("these providers"))} " +
        $"was stopped after {rounds} rounds of writes that answer each other. Write only when the value is not yet what you want, or declare a " +
        "dependency instead; give Latest a key if its source is built inside the expression. " +
        "If the loop does end, raise InheritedScopeOptions.FeedbackLimit.");

    private static IEnumerable<string> ChangedProviders(Graph graph) =>
        Enumerable.Range(0, graph.Touched.Count).Select(i => graph.Touched[i]).Where(node => !node.IsAuxiliary).Select(node => node.Owner.Name);
}
