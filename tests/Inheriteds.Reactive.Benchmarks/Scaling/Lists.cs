using System.Collections.Immutable;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One edit of one item, until a subscriber has heard of it.</summary>
public class Lists : ScaledBenchmark
{
    [Benchmark]
    public void UpdateAListOf50000() => Run(scale =>
    {
        var provider = new InheritedScope().Provide(Rows(scale).ToImmutableList());
        var (written, heard) = (0, 0);
        provider.Changes.Subscribe(_ => heard++);
        return () =>
        {
            var row = NextRow(++written, scale);
            provider.Update(rows => rows.SetItem(row.Id, row));
            Check.That(heard, written);
        };
    });

    [Benchmark]
    public void EditACollectionOf50000() => Run(scale =>
    {
        var provider = new InheritedScope().ProvideCollection((Row row) => row.Id);
        provider.AddOrUpdate(Rows(scale));
        var (written, heard) = (0, 0);
        provider.Connect().Subscribe(changes => heard += changes.Updates);
        return () =>
        {
            provider.AddOrUpdate(NextRow(++written, scale));
            Check.That(heard, written);
        };
    });

    private static IEnumerable<Row> Rows(int scale) => Enumerable.Range(0, 50_000 * scale).Select(id => new Row(id, 0));

    private static Row NextRow(int written, int scale) => new((int)(written * 7_919L % (50_000 * scale)), written);

    private sealed record Row(int Id, int Value);
}
