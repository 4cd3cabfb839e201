using System.Reactive.Concurrency;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Queries;

/// <summary>How a query is found, and how it keeps and refreshes its entries.</summary>
public sealed record QueryOptions
{
    /// <summary>Tells it from other queries of the same types in its scope. The default is none.</summary>
    public object? Key { get; init; }

    /// <summary>Its name in messages and traces. The default is its types and key.</summary>
    public string? Name { get; init; }

    /// <summary>Also enters it in the hub, so that scopes in other branches find it. The default is false.</summary>
    public bool HubEntry { get; init; }

    /// <summary>
    /// How long a value is used without being fetched again. The default is zero. With <see cref="Timeout.InfiniteTimeSpan"/>, only an invalidation makes it stale.
    /// </summary>
    public TimeSpan StaleAfter { get; init => field = Duration(value); }

    /// <summary>How long an entry stays after its last user has gone. The default is 5 minutes. <see cref="Timeout.InfiniteTimeSpan"/> keeps it.</summary>
    public TimeSpan ReleaseAfter { get; init => field = Duration(value); } = TimeSpan.FromMinutes(5);

    /// <summary>Above this many entries, those that have been unused for longest are released early. One in use never is. The default is no limit.</summary>
    public int? MaxEntries
    {
        get;
        init => field = value is null or > 0 ? value : throw OutOfRange(value, "must be at least 1. To keep no unused entry, set ReleaseAfter to zero");
    }

    /// <summary>How many times a failed fetch is tried again before its error shows. The default is 3. A write is never tried again.</summary>
    public int Retries { get; init => field = value >= 0 ? value : throw OutOfRange(value, "cannot be negative. Use 0 to show the first error"); } = 3;

    /// <summary>Whether an error is worth another try. By default, every error is.</summary>
    public Func<Exception, bool>? ShouldRetry { get; init; }

    /// <summary>The wait before a retry, given its number from 1. The default doubles from 1 second to at most 30, less a random part of up to a quarter.</summary>
    public Func<int, TimeSpan>? RetryDelay { get; init; }

    /// <summary>Fetches each observed entry again this long after its last fetch, stale or not. The default is never.</summary>
    public TimeSpan? PollEvery
    {
        get;
        init => field = value is null || (value > TimeSpan.Zero && value <= LongestWait) ? value : throw OutOfRange(value, "must be above zero and at most 30 days. Leave it unset for no polling");
    }

    /// <summary>The query's only clock, for ages, retries, polling and release. The default is Rx's <see cref="DefaultScheduler"/>.</summary>
    public IScheduler? Scheduler { get; init; }

    /// <summary>A system timer takes no more than 49 days.</summary>
    internal static TimeSpan LongestWait { get; } = TimeSpan.FromDays(30);

    internal IScheduler Clock => Scheduler ?? DefaultScheduler.Instance;

    internal static bool IsEndless(TimeSpan duration) => duration == Timeout.InfiniteTimeSpan || duration == TimeSpan.MaxValue;

    private static TimeSpan Duration(TimeSpan value, [CallerMemberName] string name = "") =>
        value >= TimeSpan.Zero || IsEndless(value) ? value : throw OutOfRange(value, "cannot be negative. For never, use Timeout.InfiniteTimeSpan", name);

    private static ArgumentOutOfRangeException OutOfRange(object value, string rule, [CallerMemberName] string name = "") => new(name, value, $"{name} {rule}.");
}
