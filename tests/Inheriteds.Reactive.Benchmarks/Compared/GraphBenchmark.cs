namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Runs one graph on each library. A graph is built on its first use, which the warm-up absorbs.</summary>
public abstract class GraphBenchmark
{
    private Action _run;

    [Benchmark(Baseline = true)]
    public void Rx() => (_run ??= Build(new RxGraphs()))();

    [Benchmark]
    public void Declared() => (_run ??= Build(new DeclaredGraphs()))();

    [Benchmark]
    public void Tracked() => (_run ??= Build(new TrackedGraphs()))();

    [Benchmark]
    public void R3() => (_run ??= Build(new R3Graphs()))();

    [Benchmark]
    public void ReactiveProperty() => (_run ??= Build(new ReactivePropertyGraphs()))();

    private protected abstract Action Build<TNode>(Graphs<TNode> graphs);
}

public class Chain : GraphBenchmark
{
    [Params(50, 500)]
    public int Length { get; set; }

    private protected override Action Build<TNode>(Graphs<TNode> graphs) => graphs.Chain(Length);
}

public class Diamond : GraphBenchmark
{
    [Params(1, 10)]
    public int Count { get; set; }

    private protected override Action Build<TNode>(Graphs<TNode> graphs) => graphs.Diamond(Count);
}

public class Cellx : GraphBenchmark
{
    private protected override Action Build<TNode>(Graphs<TNode> graphs) => graphs.Cellx(20);
}
