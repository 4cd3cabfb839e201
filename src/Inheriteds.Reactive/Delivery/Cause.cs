namespace Inheriteds.Reactive.Delivery;

/// <summary>How many steps of cause and effect led to a change. It travels with the change, across threads and roots.</summary>
internal sealed class Cause(int round, string[] trail)
{
    private const int SharedRounds = 64;

    private Cause? _next;

    /// <summary>The cause of a write that answers nothing.</summary>
    public static Cause None { get; } = new(0, []);

    public int Round { get; } = round;

    /// <summary>The providers that changed in the last rounds before the feedback limit; empty until then.</summary>
    public string[] Trail { get; } = trail;

    /// <summary>One round later. The early rounds are shared, so an ordinary write allocates nothing.</summary>
    public Cause Next => _next ?? CreateNext();

    public Cause NextThrough(IEnumerable<string> providers) => new(Round + 1, [.. Trail.Union(providers)]);

    private Cause CreateNext()
    {
        var next = new Cause(Round + 1, Trail);
        return Round < SharedRounds ? _next = next : next;
    }
}
