using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>
/// Hashes a value of any depth, to the same result as the recursion. A value that reaches a cycle unrolls for ever,
/// so it is hashed to a fixed depth: equal values agree on that however their cycles are laid out.
/// </summary>
internal static class GraphHash
{
    private const int CyclicDepth = 16;

    public static ulong Of(Part root)
    {
        var graph = new ValueGraph([root], labelled: false);
        var hashes = graph.Vertices.Select(vertex => vertex.Hash).ToArray();
        var waitingFor = graph.Vertices.Select(vertex => vertex.EdgeCount).ToArray();
        var ready = new Stack<int>(Enumerable.Range(0, hashes.Length).Where(vertex => waitingFor[vertex] == 0));
        while (ready.TryPop(out var vertex))
        {
            hashes[vertex] = Combine(graph, vertex, hashes);
            foreach (var edge in graph.Incoming(vertex))
            {
                if (--waitingFor[graph.Edges[edge].From] == 0)
                {
                    ready.Push(graph.Edges[edge].From);
                }
            }
        }

        var cyclic = Enumerable.Range(0, hashes.Length).Where(vertex => waitingFor[vertex] > 0).ToArray();
        var deeper = (ulong[])hashes.Clone();
        for (var depth = 0; depth < CyclicDepth; depth++)
        {
            foreach (var vertex in cyclic)
            {
                deeper[vertex] = Combine(graph, vertex, hashes);
            }

            (hashes, deeper) = (deeper, hashes);
        }

        return hashes[graph.Roots[0]];
    }

    private static ulong Combine(ValueGraph graph, int index, ulong[] hashes)
    {
        var vertex = graph.Vertices[index];
        var (hash, sum) = (vertex.Hash, 0UL);
        for (var i = 0; i < vertex.EdgeCount; i++)
        {
            var edge = graph.Edges[vertex.FirstEdge + i];
            if (edge.Position == ValueGraph.Anywhere)
            {
                sum += Hashing.Combine(0, hashes[edge.To]);
            }
            else
            {
                hash = Hashing.Combine(hash, hashes[edge.To]);
            }
        }

        return vertex.IsBag ? Hashing.Combine(hash, sum) : hash;
    }
}
