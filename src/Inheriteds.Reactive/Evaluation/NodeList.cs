using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>
/// A reusable list for the hot path. Changes tend to list the same nodes in the same order, so clearing leaves them in place
/// and adding stores only what differs, which spares the collector's write barrier.
/// </summary>
internal struct NodeList()
{
    private Cell[] _items = [];

    public int Count { get; private set; }

    public readonly Node this[int index] => _items[index].Node!;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Node node)
    {
        var (items, index) = (_items, Count++);
        if ((uint)index >= (uint)items.Length)
        {
            Grow(index, node);
        }
        else if (items[index].Node != node)
        {
            items[index].Node = node;
        }
    }

    public void Clear() => Count = 0;

    /// <summary>Lets go of the nodes that clearing left in place.</summary>
    public readonly void Forget()
    {
        for (var i = Count; i < _items.Length && _items[i].Node is not null; i++)
        {
            _items[i].Node = null;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int index, Node node)
    {
        Array.Resize(ref _items, Math.Max(4, index * 2));
        _items[index].Node = node;
    }

    // A store into an array of Node would check the array's type each time, as arrays of a class are covariant.
    private record struct Cell(Node? Node);
}
