namespace Inheriteds.Reactive.Queries.Entries;

/// <summary>One call of <c>MutateAsync</c>, as the entries that it edits see it.</summary>
internal interface IWrite
{
    /// <summary>The edit, which is one of this write's, has been committed to its entry.</summary>
    /// <param name="edit">Its number in the write.</param>
    /// <param name="isFirst">No other write is ahead of it there.</param>
    void OnQueued(int edit, bool isFirst);

    /// <summary>Its entry has been emptied or disposed.</summary>
    void Discard();
}

/// <summary>An optimistic function that is not confirmed yet.</summary>
/// <param name="Write">The write that it belongs to.</param>
/// <param name="Number">Its number in that write.</param>
/// <param name="Apply">The function.</param>
/// <param name="Result">The value after it, or null while the entry has none.</param>
internal sealed record PendingEdit<T>(IWrite Write, int Number, Func<T, T> Apply, Shown<T>? Result);
