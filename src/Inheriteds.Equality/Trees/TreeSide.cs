namespace Inheriteds.Equality.Trees;

/// <summary>The unshared items of one collection, in its order. An item's place is its index if the tree is counted, and otherwise serves only to sort.</summary>
internal sealed class TreeSide<T>
{
    private T[] _items = [];
    private long[] _places = [];
    private bool _isUnsorted;

    public int Count { get; private set; }

    public ArraySegment<T> Items => new(_items, 0, Count);

    /// <summary>Where an unshared item stands in the collection; past everything for one after the last.</summary>
    public int IndexOf(int unshared) => unshared < Count ? (int)_places[unshared] : int.MaxValue;

    /// <summary>How many shared items come before the one at this index.</summary>
    public long RankOfShared(long index) => index - ~Array.BinarySearch(_places, 0, Count, index);

    public void Add(T item, long place)
    {
        if (Count == _items.Length)
        {
            // Most edits leave one item, and most others a handful.
            Array.Resize(ref _items, Count == 0 ? 1 : Math.Max(8, 2 * Count));
            Array.Resize(ref _places, _items.Length);
        }

        _isUnsorted |= Count > 0 && place < _places[Count - 1];
        (_items[Count], _places[Count]) = (item, place);
        Count++;
    }

    public void Sort()
    {
        if (_isUnsorted)
        {
            Array.Sort(_places, _items, 0, Count);
        }
    }
}
