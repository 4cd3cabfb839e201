namespace Inheriteds.Reactive.Propagation;

/// <summary>A reusable list for the hot path. Wrapping each node in a struct spares the array's type check on every store.</summary>
internal struct NodeList()
{
    private Entry[] _items = [];

    public int Count { get; private set; }

    public readonly Node this[int index] => _items[index].Node!;

    public void Add(Node node)
    {
        if (Count == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(4, Count * 2));
        }

        _items[Count++].Node = node;
    }

    public void Clear()
    {
        var items = _items;
        for (var i = 0; i < Count; i++)
        {
            items[i].Node = null;
        }

        Count = 0;
    }

    private struct Entry
    {
        public Node? Node;
    }
}
