using System.Collections.Immutable;

namespace Inheriteds.Reactive.Queries;

/// <summary>A run of items, and where the next begins. A fetch gives one page; the entry holds all that were loaded, joined.</summary>
/// <param name="Items">The items, in order.</param>
/// <param name="Next">The cursor of the next page, or null after the last.</param>
public sealed record Paged<TItem>(ImmutableList<TItem> Items, string? Next)
{
    /// <summary>How many pages were joined. A refetch reads as many again.</summary>
    public int PageCount { get; init; } = 1;

    /// <summary>Whether there is a next page.</summary>
    public bool HasMore => Next is not null;
}
