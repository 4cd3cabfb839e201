using System.Reactive.Concurrency;

namespace Inheriteds.Reactive;

/// <summary>How long a family keeps a member that nobody uses.</summary>
public sealed record FamilyOptions
{
    /// <summary>Its name in messages. The default is its types.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// How long a member stays, and stays up to date, after its last user has gone. The default is zero.
    /// <see cref="Timeout.InfiniteTimeSpan"/> keeps it as long as the scope.
    /// </summary>
    public TimeSpan ReleaseAfter
    {
        get;
        init => field = value >= TimeSpan.Zero || value == Timeout.InfiniteTimeSpan
            ? value
            : throw new ArgumentOutOfRangeException(nameof(ReleaseAfter), value, "ReleaseAfter cannot be negative. Leave it unset to release a member at once.");
    }

    /// <summary>The clock for <see cref="ReleaseAfter"/>. The default is Rx's <see cref="DefaultScheduler"/>.</summary>
    public IScheduler? Scheduler { get; init; }

    internal static FamilyOptions Default { get; } = new();
}
