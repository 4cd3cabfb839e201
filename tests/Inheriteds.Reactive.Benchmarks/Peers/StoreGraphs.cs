namespace Inheriteds.Reactive.Benchmarks;

internal abstract class StoreGraphs : Graphs<InheritedObjectProvider<int>>
{
    protected InheritedScope Scope { get; } = new();

    public override (InheritedObjectProvider<int>, Action<int>) Source(int initial)
    {
        var source = Scope.Provide(initial, new() { Key = new object() });
        return (source, value => source.Set(value));
    }

    public override void Subscribe(InheritedObjectProvider<int> node, Action<int> subscriber) => node.Subscribe(subscriber);

    public override void Batch(Action writes) => Scope.Batch(writes);
}

internal sealed class DeclaredGraphs : StoreGraphs
{
    public override InheritedObjectProvider<int> Map(InheritedObjectProvider<int> source, Func<int, int> map) =>
        Add(ProviderDependency.On(source, (int _, int value) => map(value)));

    public override InheritedObjectProvider<int> Combine(InheritedObjectProvider<int> a, InheritedObjectProvider<int> b, Func<int, int, int> combine) =>
        Add(ProviderDependency.On(a, b, (int _, int x, int y) => combine(x, y)));

    // A declared dependency takes four sources at most, so five need a second node.
    public override InheritedObjectProvider<int> SumOfFive(InheritedObjectProvider<int>[] sources) => Combine(
        Add(ProviderDependency.On(sources[0], sources[1], sources[2], sources[3], (int _, int a, int b, int c, int d) => a + b + c + d)),
        sources[4],
        (four, fifth) => four + fifth);

    private InheritedDataProvider<int> Add(ProviderDependency<int> dependency) => Scope.ProvideData(0, new() { Key = new object(), Dependencies = [dependency] });
}

internal sealed class TrackedGraphs : StoreGraphs
{
    public override InheritedObjectProvider<int> Map(InheritedObjectProvider<int> source, Func<int, int> map) => Scope.Compute(c => map(c.Of(source)));

    public override InheritedObjectProvider<int> Combine(InheritedObjectProvider<int> a, InheritedObjectProvider<int> b, Func<int, int, int> combine) =>
        Scope.Compute(c => combine(c.Of(a), c.Of(b)));

    public override InheritedObjectProvider<int> SumOfFive(InheritedObjectProvider<int>[] sources) =>
        Scope.Compute(c => c.Of(sources[0]) + c.Of(sources[1]) + c.Of(sources[2]) + c.Of(sources[3]) + c.Of(sources[4]));
}
