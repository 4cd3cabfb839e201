using System.Reactive.Concurrency;

namespace Inheriteds.Reactive;

/// <summary>The settings of a root, which hold for every scope below it.</summary>
public sealed record InheritedScopeOptions
{
    /// <summary>The root's name in messages. The default is "root".</summary>
    public string? Name { get; init; }

    /// <summary>How many rounds of writes may answer each other before the next is refused. The default is 10,000.</summary>
    public int FeedbackLimit { get; init => field = Positive(value); } = 10_000;

    /// <summary>How many changes may wait for subscribers before they skip to each provider's latest value. The default is 65,536.</summary>
    public int BacklogLimit { get; init => field = Positive(value); } = 65_536;

    /// <summary>
    /// Where subscribers are called and loads start when the writer does not do so: for changes bridged from another root, and after a
    /// writer has delivered its share of others' changes. The default is the thread pool; a test can pass a <c>TestScheduler</c>.
    /// </summary>
    public IScheduler? Scheduler { get; init; }

    /// <summary>The default comparer of everything in the root, add-on packages included. The default is <see cref="StateEquality.Strict"/>.</summary>
    public StateEquality Equality { get; init; }

    /// <summary>
    /// Many users write to this root, as to a server's app-wide state. Its expressions, loads and subscribers then always run with the
    /// execution context that the root was made with, and never with a writer's. The default is false.
    /// </summary>
    public bool IsShared { get; init; }

    internal bool IsGlobal { get; init; }

    private static int Positive(int value, [System.Runtime.CompilerServices.CallerMemberName] string name = "") =>
        value > 0 ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} must be at least 1. Leave it unset for the default.");
}
