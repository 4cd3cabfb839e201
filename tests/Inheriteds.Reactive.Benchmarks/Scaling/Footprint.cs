namespace Inheriteds.Reactive.Benchmarks;

/// <summary>The memory that stays in use, which BenchmarkDotNet's count of allocations does not show.</summary>
internal static class Footprint
{
    public static void Print()
    {
        Console.WriteLine("| Bytes kept for each | of 10,000 | of 100,000 |");
        Console.WriteLine("|---|---|---|");
        Print("root", (_, _, _) => new InheritedScope());
        Print("child scope", (scope, _, _) => scope.CreateChild());
        Print("keyed provider", (scope, _, i) => scope.Provide(i, new() { Key = i }));
        Print("declared dependent", (scope, source, i) => scope.ProvideData(0, new() { Key = i, Dependencies = [ProviderDependency.On(source, (int _, long value) => (int)value)] }));
        Print("tracked dependent", (scope, source, _) => scope.Compute(c => c.Of(source)));
        Print("subscriber", (_, source, _) => source.Subscribe(_ => { }));
        Print("ValueOf subscriber", (scope, _, _) => scope.ValueOf((long value) => value).Subscribe(_ => { }));
    }

    private static void Print(string name, Func<InheritedScope, InheritedProvider<long>, int, object> create) =>
        Console.WriteLine($"| {name} | {BytesEach(create, 10_000)} | {BytesEach(create, 100_000)} |");

    private static long BytesEach(Func<InheritedScope, InheritedProvider<long>, int, object> create, int count)
    {
        using var scope = new InheritedScope();
        var source = scope.Provide(0L);
        var kept = new object[count];
        var before = GC.GetTotalMemory(forceFullCollection: true);
        for (var i = 0; i < count; i++)
        {
            kept[i] = create(scope, source, i);
        }

        var after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(kept);
        return (after - before) / count;
    }
}
