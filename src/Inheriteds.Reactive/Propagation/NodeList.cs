using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Propagation;

/// <summary>
/// A reusable list for the hot path. Changes tend to list the same nodes in the same order, so clearing leaves them in place
/// and adding stores only what differs, which spares the collector's write barrier.
/// </summary>
internal struct NodeList()
{
    private Node?[] _items = [];

    public int Count { get; private set; }

    public readonly Node this[int index] => _items[index]!;

    public void Add(Node node)
    {
        var (items, index) = (_items, Count++);
        if ((uint)index >= (uint)items.Length || items[index] != node)
        {
            Store(index, node);
        }
    }

    public void Clear() => Count = 0;

    /// <summary>Lets go of the nodes that clearing left in place.</summary>
    public readonly void Forget()
    {
        for (var i = Count; i < _items.Length && _items[i] is not null; i++)
        {
            _items[i] = null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Store(int index, Node node)
    {
        if (index == _items.Length)
        {
            Array.Resize(ref _items, Math.Max(4, index * 2));
        }

        _items[index] = node;
    }
}
