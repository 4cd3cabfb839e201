namespace Inheriteds.Equality.Trees;

/// <summary>
/// What two immutable collections do not share. An edit copies only the nodes on its way down, so this is a few items for each edit, some of them equal on both sides.
/// Every other item of the one collection is the very same as an item of the other.
/// </summary>
internal sealed class TreeDelta<T>
{
    /// <summary>Below this many items, enumerating is about as quick.</summary>
    public const int MinCount = 64;

    public TreeSide<T> Before { get; } = new();

    public TreeSide<T> After { get; } = new();

    /// <summary>For counted trees: whether the shared items stand in the same order in both.</summary>
    public bool KeepsOrder { get; set; } = true;

    /// <summary>For counted trees that <see cref="KeepsOrder"/>: the indexes below <paramref name="end"/>, but for those that hold the same shared item in both.</summary>
    public IEnumerable<int> UnsharedIndexes(int end)
    {
        // How many unshared items lie before the index, on each side. While those differ, the shared ones are shifted.
        var (before, after) = (0, 0);
        for (var index = 0; index < end; index++)
        {
            if (before == after && (index = Math.Min(Before.IndexOf(before), After.IndexOf(after))) >= end)
            {
                break;
            }

            yield return index;
            before += Before.IndexOf(before) == index ? 1 : 0;
            after += After.IndexOf(after) == index ? 1 : 0;
        }
    }
}
