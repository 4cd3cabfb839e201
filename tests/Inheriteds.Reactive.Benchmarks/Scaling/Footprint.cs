namespace Inheriteds.Reactive.Benchmarks;

/// <summary>The memory that stays in use, which BenchmarkDotNet's count of allocations does not show.</summary>
internal static class Footprint
{
    public static void Print()
    {
        Console.WriteLine("| Bytes for each | allocated | kept, of 10,000 | kept, of 100,000 |");
        Console.WriteLine("|---|---|---|---|");
        Print("root", (_, _, _) => new InheritedScope());
        Print("child scope", (scope, _, _) => scope.CreateChild());
        Print("keyed provider", (scope, _, i) => scope.Provide(i, new() { Key = i }));
        Print("declared dependent", (scope, source, i) => scope.ProvideData(0, new() { Key = i, Dependencies = [ProviderDependency.On(source, (int _, long value) => (int)value)] }));
        Print("tracked dependent", (scope, source, _) => scope.Compute(c => c.Of(source)));
        Print("listener", (scope, _, _) => scope.Listen(static c => c.Of<long>(), static _ => { }));
        Print("subscriber", (_, source, _) => source.Subscribe(_ => { }));
        Print("ValueOf subscriber", (scope, _, _) => scope.ValueOf((long value) => value).Subscribe(_ => { }));
        Console.WriteLine($"Bytes kept after a million keys of a family were used once each: {KeptByFamily(1_000_000)}");
    }

    private static long KeptByFamily(int keys)
    {
        using var scope = new InheritedScope();
        var source = scope.Provide(0L);
        var family = scope.ProvideFamily((DependencyContext c, int key) => c.Of(source) + key);
        var before = GC.GetTotalMemory(forceFullCollection: true);
        for (var key = 0; key < keys; key++)
        {
            family.Observe(key).Subscribe(static _ => { }).Dispose();
        }

        var kept = GC.GetTotalMemory(forceFullCollection: true) - before;
        Check.That(family.Count, 0);
        return kept;
    }

    private static void Print(string name, Func<InheritedScope, InheritedProvider<long>, int, object> create)
    {
        var (few, many) = (BytesEach(create, 10_000), BytesEach(create, 100_000));
        Console.WriteLine($"| {name} | {many.Allocated} | {few.Kept} | {many.Kept} |");
    }

    private static (long Allocated, long Kept) BytesEach(Func<InheritedScope, InheritedProvider<long>, int, object> create, int count)
    {
        using var scope = new InheritedScope();
        var source = scope.Provide(0L);
        var kept = new object[count];
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var allocated = -GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < count; i++)
        {
            kept[i] = create(scope, source, i);
        }

        allocated += GC.GetAllocatedBytesForCurrentThread();
        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(kept);
        return (allocated / count, (after - before) / count);
    }
}
