namespace Inheriteds.Reactive.Delivery;

/// <summary>How many steps of cause and effect led to a change. It travels with the change, across threads and roots.</summary>
/// <param name="Round">Zero for a write that answers nothing.</param>
/// <param name="Trail">The providers that changed in the last rounds before the feedback limit; null until then.</param>
internal readonly record struct Cause(int Round, string[]? Trail)
{
    public Cause Next => new(Round + 1, Trail);

    public Cause NextThrough(IEnumerable<string> providers) => new(Round + 1, [.. (Trail ?? []).Union(providers)]);
}
