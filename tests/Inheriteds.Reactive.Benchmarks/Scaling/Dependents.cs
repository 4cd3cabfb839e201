namespace Inheriteds.Reactive.Benchmarks;

public class Dependents : ScaledBenchmark
{
    /// <summary>Every kind of edge at once, to show that a steady update allocates nothing.</summary>
    [Benchmark]
    public void MixedPathsByType() => Run(scale =>
    {
        var app = new InheritedScope();
        var source = app.Provide(0);
        var (written, seen) = (0L, 0L);
        for (var i = 0; i < scale; i++)
        {
            var page = app.CreateChild();
            page.ProvideData(0L, new() { Dependencies = [ProviderDependency.On((long _, int value) => value + 1L)] });
            page.Compute(c => c.Of<long>() + c.ValueOf((int value) => value * 2L)).ValueOf(sum => sum - 1).Subscribe(sum => seen = sum);
        }

        return () =>
        {
            source.Update(value => value + 1);
            Check.That(seen, 3 * ++written);
        };
    });
}
