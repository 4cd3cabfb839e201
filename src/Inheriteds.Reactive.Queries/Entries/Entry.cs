using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Entries;

/// <summary>All that is known of one key. It is immutable and part of the store's state, so a batch that is undone takes back its effects too.</summary>
internal sealed record Entry<T>
{
    // Long enough for a page to start, and for all its views to ask.
    private static readonly TimeSpan HandOverGrace = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan MountingTime = TimeSpan.FromSeconds(2);
    private static readonly QueryStatus Quiet = new();

    public static Entry<T> Empty { get; } = new();

    /// <summary>What the server is known to have.</summary>
    public Shown<T>? Confirmed { get; init; }

    public DateTimeOffset ConfirmedAt { get; init; }

    /// <summary>How old the value was at <see cref="ConfirmedAt"/>, if it came from another process.</summary>
    public TimeSpan? HandedAge { get; init; }

    /// <summary>The confirmed value with the pending edits replayed over it.</summary>
    public Shown<T>? Shown { get; init; }

    public ImmutableList<PendingEdit<T>> Edits { get; init; } = [];

    /// <summary>The last fetch's error, as a state with no value.</summary>
    public AsyncValue<T>? Failure { get; init; }

    /// <summary>When the last fetch ended, well or not.</summary>
    public DateTimeOffset? FetchedAt { get; init; }

    /// <summary>Counts the reasons to fetch. A fetch answers those that were counted when it began.</summary>
    public long Asked { get; init; }

    public long Answered { get; init; }

    /// <summary>The count at the last reason that was an invalidation, and not mere age.</summary>
    public long Invalidated { get; init; }

    public int Observers { get; init; }

    /// <summary>The callers of <c>FetchAsync</c>, each with the count that must be answered.</summary>
    public ImmutableDictionary<TaskCompletionSource<T>, long> Waiters { get; init; } = ImmutableDictionary<TaskCompletionSource<T>, long>.Empty;

    public ImmutableHashSet<TaskCompletionSource<T>> PageWaiters { get; init; } = [];

    public Job? Fetch { get; init; }

    public Job? NextPage { get; init; }

    public Job? Poll { get; init; }

    public Exception? MutationError { get; init; }

    public Exception? PageError { get; init; }

    public bool IsWanted => Observers > 0 || !Waiters.IsEmpty;

    public bool IsIdle => !IsWanted && Edits.IsEmpty && PageWaiters.IsEmpty;

    public bool IsInvalid => Invalidated > Answered;

    public AsyncValue<T> State =>
        Fetch is not null ? StateWhileFetching
        : Failure is not null ? Shown?.Failed(Failure.Error!) ?? Failure
        : Shown?.Loaded ?? Shown<T>.Loading;

    public AsyncValue<T> StateWhileFetching => Shown?.Reloading ?? Shown<T>.Loading;

    public QueryStatus Status => Edits.IsEmpty && NextPage is null && MutationError is null && PageError is null
        ? Quiet
        : new() { IsMutating = !Edits.IsEmpty, MutationError = MutationError, IsLoadingMore = NextPage is not null, LoadMoreError = PageError };

    public bool IsStale(QueryOptions options)
    {
        if (Confirmed is null || Failure is not null || Asked > Answered)
        {
            return true;
        }

        return !QueryOptions.IsEndless(options.StaleAfter) && AgeAt(options.Clock.Now) is var age && age >= options.StaleAfter && (HandedAge is null || age >= HandOverGrace);
    }

    /// <summary>
    /// Whether it is stale only by the answer that has just come. A view that this answer brought up must not fetch again:
    /// if its parent shows a spinner while loading, they would take turns for ever.
    /// </summary>
    public bool IsJustAnswered(QueryOptions options) =>
        (options.StaleAfter == TimeSpan.Zero || Failure is not null) && (options.Clock.Now - FetchedAt)?.Duration() < MountingTime;

    /// <summary>A clock that was put back makes it older, so that it cannot stay fresh until the clock has caught up.</summary>
    public TimeSpan AgeAt(DateTimeOffset now) => (now - ConfirmedAt).Duration() + HandedAge.GetValueOrDefault();

    /// <summary>Wants a fetch, and is content with one that is under way.</summary>
    public Entry<T> Ask() => Asked > Answered ? this : this with { Asked = Asked + 1 };

    public Entry<T> AskIfStale(QueryOptions options) => IsStale(options) ? Ask() : this;

    /// <summary>Wants a fetch that begins after now. One in flight may finish first, so that a stream of invalidations cannot starve the entry.</summary>
    public Entry<T> Invalidate() => (this with { Asked = Asked + 1, Invalidated = Asked + 1 }).SkipBackOff();

    public Entry<T> SkipBackOff() => Fetch is { IsCalling: false } ? this with { Fetch = null } : this;

    public bool Equals(Entry<T>? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);

    /// <summary>Its line in a trace.</summary>
    public override string ToString() => $"{State}{(Edits.IsEmpty ? "" : $", {Edits.Count} pending")}{(IsIdle ? ", unused" : "")}";
}
