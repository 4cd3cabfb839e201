namespace Inheriteds.Reactive.Benchmarks;

/// <summary>A way to build a graph of integers, so that one description of a graph runs on every library.</summary>
internal abstract class Graphs<TNode>
{
    public abstract (TNode Node, Action<int> Set) Source(int initial);

    public abstract TNode Map(TNode source, Func<int, int> map);

    public abstract TNode Combine(TNode a, TNode b, Func<int, int, int> combine);

    public abstract TNode SumOfFive(TNode[] sources);

    public abstract void Subscribe(TNode node, Action<int> subscriber);

    public virtual void Batch(Action writes) => writes();

    /// <summary>One write through a line of dependents.</summary>
    public Action Chain(int length) => Driven(
        source => Enumerable.Range(0, length).Aggregate(source, (node, _) => Map(node, value => value + 1)), times: 1, plus: length);

    /// <summary>One write along five paths that meet again, <paramref name="count"/> times in a row.</summary>
    public Action Diamond(int count)
    {
        var diamonds = Enumerable.Range(0, count)
            .Select(_ => Driven(source => SumOfFive([.. Enumerable.Range(0, 5).Select(_ => Map(source, value => value + 1))]), times: 5, plus: 5))
            .ToArray();
        return count == 1 ? diamonds[0] : () => Array.ForEach(diamonds, diamond => diamond());
    }

    /// <summary>Four writes into the cellx graph, where each layer is (b, a - c, b + d, c).</summary>
    public Action Cellx(int layers)
    {
        int[][] inputs = [[1, 2, 3, 4], [4, 3, 2, 1]];
        var expected = Array.ConvertAll(inputs, input => Enumerable.Range(0, layers).Aggregate(input, (v, _) => [v[1], v[0] - v[2], v[1] + v[3], v[2]]));
        var sources = Array.ConvertAll(inputs[0], Source);
        var last = Enumerable.Range(0, layers).Aggregate(
            Array.ConvertAll(sources, source => source.Node),
            (n, _) => [Map(n[1], b => b), Combine(n[0], n[2], (a, c) => a - c), Combine(n[1], n[3], (b, d) => b + d), Map(n[2], c => c)]);
        var seen = new int[4];
        foreach (var (i, node) in last.Index())
        {
            Subscribe(node, value => seen[i] = value);
        }

        var turn = 0;
        var writes = () =>
        {
            for (var i = 0; i < 4; i++)
            {
                sources[i].Set(inputs[turn][i]);
            }
        };
        return () =>
        {
            turn ^= 1;
            Batch(writes);
            Check.That(seen.AsSpan().SequenceEqual(expected[turn]));
        };
    }

    private Action Driven(Func<TNode, TNode> build, int times, int plus)
    {
        var (source, set) = Source(0);
        var (written, seen) = (0, 0);
        Subscribe(build(source), value => seen = value);
        return () =>
        {
            set(++written);
            Check.That(seen, (written * times) + plus);
        };
    }
}
