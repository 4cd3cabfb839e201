using Inheriteds.Equality.Trees;

namespace Inheriteds.Reactive.Collections.ChangeSets;

/// <summary>Finds an edit without a scan, where both states hold the same type of immutable collection.</summary>
internal static class Unshared
{
    /// <summary>Null unless the items are many, and in a tree that can be read.</summary>
    public static TreeReader<TItem>? ReaderOf<TItem>(IEnumerable<TItem> items) =>
        items is ICollection<TItem> { Count: >= TreeDelta<TItem>.MinCount } ? TreeReader<TItem>.For(items.GetType()) : null;

    /// <summary>Null if the items must be scanned.</summary>
    public static TreeDelta<TItem>? Between<TItem>(IEnumerable<TItem>? before, IEnumerable<TItem> after) =>
        before?.GetType() == after.GetType() && ReaderOf(after) is { } reader
            ? TreeWalk<TItem>.Between(reader, reader.RootOf(before), reader.RootOf(after), ((ICollection<TItem>)after).Count)
            : null;
}
