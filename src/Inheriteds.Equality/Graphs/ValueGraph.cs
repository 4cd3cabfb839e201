using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>Everything that some values reach, each object once, as numbered vertices. The edges of a vertex lie together, members first.</summary>
internal sealed class ValueGraph
{
    /// <summary>The position of every edge to an item that has no order.</summary>
    public const int Anywhere = int.MaxValue;

    private readonly LabelTable? _labels;
    private readonly Dictionary<Identity, int> _objects = [];
    private readonly Dictionary<int, int> _leaves = [];
    private readonly Queue<(Node Node, int Vertex, int Depth)> _unopened = new();

    /// <summary>Reads the values. Hashing needs no labels, and so calls nobody's <c>Equals</c>.</summary>
    public ValueGraph(IEnumerable<Part> roots, bool labelled)
    {
        _labels = labelled ? new() : null;
        Roots = [.. roots.Select(root => Add(root, depth: 0))];
        while (_unopened.TryDequeue(out var next))
        {
            AddEdges(next.Node, next.Vertex, next.Depth + 1);
        }

        IndexIncoming();
    }

    public int[] Roots { get; }

    public List<Vertex> Vertices { get; } = [];

    public List<Edge> Edges { get; } = [];

    private int[] IncomingStarts { get; set; } = [];

    private int[] IncomingEdges { get; set; } = [];

    /// <summary>The indexes of the edges that lead to a vertex.</summary>
    public ReadOnlySpan<int> Incoming(int vertex) => IncomingEdges.AsSpan(IncomingStarts[vertex]..IncomingStarts[vertex + 1]);

    private int Add(Part part, int depth)
    {
        var node = part.Open();
        var vertex = Vertices.Count;
        if (!node.IsLeaf)
        {
            var identity = new Identity(part, node.IsView);
            if (!_objects.TryAdd(identity, vertex))
            {
                return _objects[identity];
            }

            _unopened.Enqueue((node, vertex, depth));
        }

        var label = _labels?.IdOf(node) ?? 0;
        if (node.IsLeaf && _labels is not null && !_leaves.TryAdd(label, vertex))
        {
            return _leaves[label];
        }

        Vertices.Add(new(node.Hash, label, IsBag: node.Items is not null && !node.Ordered));
        return vertex;
    }

    private void AddEdges(in Node node, int vertex, int depth)
    {
        Sequences.CheckDepth(depth);
        var first = Edges.Count;
        foreach (var member in node.Members)
        {
            Edges.Add(new(vertex, Add(member, depth), Edges.Count - first));
        }

        foreach (var item in node.Items ?? [])
        {
            Edges.Add(new(vertex, Add(item, depth), node.Ordered ? Edges.Count - first : Anywhere));
        }

        Vertices[vertex] = Vertices[vertex] with { FirstEdge = first, EdgeCount = Edges.Count - first };
    }

    private void IndexIncoming()
    {
        var ends = IncomingStarts = new int[Vertices.Count + 1];
        foreach (var edge in Edges)
        {
            ends[edge.To]++;
        }

        for (var i = 1; i < ends.Length; i++)
        {
            ends[i] += ends[i - 1];
        }

        // Filling each range from its end leaves its start behind.
        IncomingEdges = new int[Edges.Count];
        for (var i = 0; i < Edges.Count; i++)
        {
            IncomingEdges[--ends[Edges[i].To]] = i;
        }
    }

    public readonly record struct Vertex(ulong Hash, int Label, bool IsBag, int FirstEdge = 0, int EdgeCount = 0);

    public readonly record struct Edge(int From, int To, int Position);
}
