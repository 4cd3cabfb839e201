using System.Runtime.InteropServices;

namespace Inheriteds.Equality.Graphs;

/// <summary>
/// Sorts the vertices of a graph into classes of equal values, cycles included, without trying pairs. It starts with a class per label
/// and splits a class whenever its vertices differ in how many edges, at one position, lead into some other class.
/// Only the smaller half of a split has to split others in turn (as in Hopcroft's minimisation), so each edge is read O(log n) times.
/// </summary>
internal sealed class Partition
{
    private readonly int[] _classOf;

    // Each class is a range of _vertices; _places says where a vertex stands in it.
    private readonly int[] _vertices;
    private readonly int[] _places;
    private readonly List<(int Start, int End, bool Pending)> _classes = [];
    private readonly Stack<int> _pending = new();
    private readonly List<long> _edges = [];
    private readonly List<long> _signatures = [];
    private readonly List<int> _sources = [];

    private Partition(ValueGraph graph)
    {
        var count = graph.Vertices.Count;
        (_classOf, _vertices, _places) = (new int[count], [.. Enumerable.Range(0, count)], [.. Enumerable.Range(0, count)]);
        _classes.Add((0, count, Pending: true));
        _pending.Push(0);
        _sources.AddRange(_vertices);
        _signatures.AddRange(graph.Vertices.Select(vertex => (long)vertex.Label));
        SplitBySignature();
    }

    /// <summary>A number for each vertex, the same exactly for equal values.</summary>
    public static int[] ClassesOf(ValueGraph graph)
    {
        var partition = new Partition(graph);
        while (partition._pending.TryPop(out var splitter))
        {
            partition.SplitBy(splitter, graph);
        }

        return partition._classOf;
    }

    private static long Pack(int high, int low) => ((long)high << 32) | (uint)low;

    private void SplitBy(int splitter, ValueGraph graph)
    {
        var (start, end, _) = _classes[splitter];
        _classes[splitter] = (start, end, Pending: false);
        _edges.Clear();
        foreach (var vertex in _vertices.AsSpan(start..end))
        {
            foreach (var edge in graph.Incoming(vertex))
            {
                _edges.Add(Pack(graph.Edges[edge].Position, graph.Edges[edge].From));
            }
        }

        var edges = CollectionsMarshal.AsSpan(_edges);
        edges.Sort();
        while (!edges.IsEmpty)
        {
            var (edge, count) = (edges[0], RunLength(edges));
            _sources.Add((int)edge);
            _signatures.Add(Pack(_classOf[(int)edge], count));
            edges = edges[count..];
            if (edges.IsEmpty || edges[0] >> 32 != edge >> 32)
            {
                SplitBySignature();
            }
        }
    }

    private void SplitBySignature()
    {
        var signatures = CollectionsMarshal.AsSpan(_signatures);
        var sources = CollectionsMarshal.AsSpan(_sources);
        signatures.Sort(sources);
        for (int i = 0, count; i < signatures.Length; i += count)
        {
            count = RunLength(signatures[i..]);
            SplitOff(sources.Slice(i, count));
        }

        _signatures.Clear();
        _sources.Clear();
    }

    /// <summary>Moves some vertices of one class to the end of its range, and makes that a class.</summary>
    private void SplitOff(ReadOnlySpan<int> leaving)
    {
        var old = _classOf[leaving[0]];
        var (start, end, pending) = _classes[old];
        if (leaving.Length == end - start)
        {
            return;
        }

        var border = end;
        foreach (var vertex in leaving)
        {
            var displaced = _vertices[--border];
            (_vertices[_places[vertex]], _places[displaced]) = (displaced, _places[vertex]);
            (_vertices[border], _places[vertex], _classOf[vertex]) = (vertex, border, _classes.Count);
        }

        var queueNew = pending || leaving.Length <= border - start;
        _pending.Push(queueNew ? _classes.Count : old);
        _classes[old] = (start, border, pending || !queueNew);
        _classes.Add((border, end, queueNew));
    }

    private static int RunLength(ReadOnlySpan<long> sorted)
    {
        var length = 1;
        while (length < sorted.Length && sorted[length] == sorted[0])
        {
            length++;
        }

        return length;
    }
}
