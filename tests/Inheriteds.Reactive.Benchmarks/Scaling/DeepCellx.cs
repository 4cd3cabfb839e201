namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Four writes into a cellx graph far deeper than any peer can run.</summary>
public class DeepCellx
{
    private Action _run;

    [Params(200, 500, 2_000, 5_000)]
    public int Layers { get; set; }

    [Benchmark]
    public void Declared() => (_run ??= new DeclaredGraphs().Cellx(Layers))();

    [Benchmark]
    public void Tracked() => (_run ??= new TrackedGraphs().Cellx(Layers))();
}
