namespace Inheriteds.Reactive.Queries;

/// <summary>What a key's buttons show: whether it is being saved or extended, and why that last failed.</summary>
public sealed record QueryStatus
{
    /// <summary>A write to the key is being sent, or waits for its turn.</summary>
    public bool IsMutating { get; init; }

    /// <summary>Why a write to the key failed. It is cleared by the next call of <c>MutateAsync</c>.</summary>
    public Exception? MutationError { get; init; }

    /// <summary>The next page is being fetched.</summary>
    public bool IsLoadingMore { get; init; }

    /// <summary>Why the next page could not be fetched. It is cleared by the next call of <c>LoadMoreAsync</c>.</summary>
    public Exception? LoadMoreError { get; init; }
}
