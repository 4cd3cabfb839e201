namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Cases with no peer, each at its usual size and at ten times that. A case is built on its first use, which the warm-up absorbs.</summary>
public abstract class ScaledBenchmark
{
    private Action _run;

    [Params(1, 10)]
    public int Scale { get; set; }

    protected void Run(Func<int, Action> build) => (_run ??= build(Scale))();
}
