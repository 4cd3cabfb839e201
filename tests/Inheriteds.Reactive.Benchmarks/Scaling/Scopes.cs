namespace Inheriteds.Reactive.Benchmarks;

public class Scopes : ScaledBenchmark
{
    [Benchmark]
    public void GetFrom20ScopesDown() => Run(scale =>
    {
        var scope = new InheritedScope();
        scope.Provide(7L);
        for (var i = 0; i < 20 * scale; i++)
        {
            scope = scope.CreateChild();
            scope.Provide(i);
        }

        return () => Check.That(scope.Get<long>(), 7);
    });

    /// <summary>A provider with a dependency, a listener and ten selectors, made and disposed.</summary>
    [Benchmark]
    public void PageWith10Selectors() => Run(scale =>
    {
        var app = new InheritedScope();
        app.Provide(1);
        return () =>
        {
            var sum = 0L;
            using var page = app.CreateChild();
            page.Provide(0L, new() { Dependencies = [ProviderDependency.On((long _, int value) => value)] });
            page.Listen(c => c.Of<long>(), value => sum += value);
            for (var i = 0; i < 10 * scale; i++)
            {
                page.ValueOf((int value) => value).Subscribe(value => sum += value);
            }

            Check.That(sum, 1 + (10 * scale));
        };
    });

    [Benchmark]
    public void Create1Root() => Run(scale => () =>
    {
        for (var i = 0; i < scale; i++)
        {
            Check.That(new InheritedScope().Parent is null);
        }
    });

    [Benchmark]
    public void Add1000Providers() => Run(scale => () =>
    {
        var scope = new InheritedScope();
        for (var i = 0; i < 1_000 * scale; i++)
        {
            Check.That(scope.Provide(i, new() { Key = i }).Value, i);
        }
    });

    [Benchmark]
    public void UpdateAmong10000Unrelated() => Run(scale =>
    {
        var app = new InheritedScope();
        for (var i = 0; i < 10_000 * scale; i++)
        {
            app.CreateChild().Provide(i).Subscribe(_ => { });
        }

        var counter = app.Provide(0L);
        var (written, seen) = (0L, 0L);
        counter.Subscribe(value => seen = value);
        return () =>
        {
            counter.Update(value => value + 1);
            Check.That(seen, ++written);
        };
    });
}
