using System.Collections.Immutable;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One edit of one item, until a subscriber has heard of it.</summary>
public class Lists
{
    private Action _run;

    [Params(100_000, 500_000, 1_000_000)]
    public int Items { get; set; }

    [Benchmark]
    public void UpdateAnImmutableList() => Run(() =>
    {
        var provider = new InheritedScope().Provide(Rows().ToImmutableList());
        var (written, heard) = (0, 0);
        provider.Changes.Subscribe(_ => heard++);
        return () =>
        {
            var row = NextRow(++written);
            provider.Update(rows => rows.SetItem(row.Id, row));
            Check.That(heard, written);
        };
    });

    [Benchmark]
    public void EditACollectionProvider() => Run(() =>
    {
        var provider = new InheritedScope().ProvideCollection((Row row) => row.Id);
        provider.AddOrUpdate(Rows());
        var (written, heard) = (0, 0);
        provider.Connect().Subscribe(changes => heard += changes.Updates);
        return () =>
        {
            provider.AddOrUpdate(NextRow(++written));
            Check.That(heard, written);
        };
    });

    private void Run(Func<Action> build) => (_run ??= build())();

    private IEnumerable<Row> Rows() => Enumerable.Range(0, Items).Select(id => new Row(id, 0));

    private Row NextRow(int written) => new((int)(written * 7_919L % Items), written);

    private sealed record Row(int Id, int Value);
}
