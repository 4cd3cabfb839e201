namespace Inheriteds.Reactive.Benchmarks;

public class OnDemand
{
    private Action _run;

    /// <summary>One write, where only one of the derived values has a subscriber.</summary>
    [Benchmark]
    [Arguments(1)]
    [Arguments(1_000)]
    public void OneObservedOf(int values) => (_run ??= Observed(values))();

    /// <summary>Subscribes to a key that was never used, and leaves.</summary>
    [Benchmark]
    public void FamilyMemberUsedOnce() => (_run ??= Members())();

    private static Action Observed(int values)
    {
        var scope = new InheritedScope();
        var (source, written, seen) = (scope.Provide(0), 0, 0);
        var streams = Enumerable.Range(0, values).Select(more => scope.Observe(c => c.Of(source) + more)).ToList();
        streams.ForEach(stream => stream.Subscribe(_ => { }).Dispose());
        streams[0].Subscribe(value => seen = value);
        return () =>
        {
            source.Set(++written);
            Check.That(seen, written);
            GC.KeepAlive(streams);
        };
    }

    private static Action Members()
    {
        var scope = new InheritedScope();
        var (source, key, seen) = (scope.Provide(1), 0, 0);
        var family = scope.ProvideFamily((DependencyContext c, int each) => c.Of(source) + each);
        return () =>
        {
            family.Observe(++key).Subscribe(value => seen = value).Dispose();
            Check.That(seen + family.Count, key + 1);
        };
    }
}
