namespace Inheriteds.Reactive.Threading;

/// <summary>How many writes, each in answer to the last, led to a change. It travels with the change, across threads and roots.</summary>
internal struct FeedbackRound(int number, string[]? trail)
{
    /// <summary>Zero for a write that answers nothing.</summary>
    public int Number { get; private set; } = number;

    /// <summary>The providers that changed in the last rounds before the feedback limit; null until then.</summary>
    public string[]? Trail { get; private set; } = trail;

    public readonly FeedbackRound Next => new(Number + 1, Trail);

    public readonly FeedbackRound NextThrough(IEnumerable<string> providers) => new(Number + 1, [.. (Trail ?? []).Union(providers)]);

    /// <summary>Assigns to a field. Every write does so several times, and the trail is nearly always null, so this spares the write barrier.</summary>
    public void Set(FeedbackRound other)
    {
        Number = other.Number;
        if (Trail != other.Trail)
        {
            Trail = other.Trail;
        }
    }
}
