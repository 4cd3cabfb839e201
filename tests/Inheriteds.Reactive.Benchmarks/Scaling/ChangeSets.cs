using System.Collections.Immutable;
using DynamicData;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>One edit of an immutable list inside a record, until a subscriber has its change set.</summary>
public class ChangeSets
{
    private Action _run;

    [Params(1_000, 100_000)]
    public int Items { get; set; }

    [Benchmark]
    public void ConnectListReplace() => (_run ??= Build(List, Replace))();

    [Benchmark]
    public void ConnectListInsertOrRemove() => (_run ??= Build(List, InsertOrRemove))();

    [Benchmark]
    public void ConnectListMove() => (_run ??= Build(List, Move))();

    [Benchmark]
    public void ConnectCacheReplace() => (_run ??= Build(Cache, Replace))();

    [Benchmark]
    public void ConnectCacheInsertOrRemove() => (_run ??= Build(Cache, InsertOrRemove))();

    private static IObservable<IChangeSet> List(IObservable<Table> source) => source.ConnectList(table => table.Rows, row => row.Id);

    private static IObservable<IChangeSet> Cache(IObservable<Table> source) => source.ConnectCache(table => table.Rows, row => row.Id);

    private ImmutableList<Row> Replace(ImmutableList<Row> rows, int n) => rows.SetItem(PlaceOf(n), new(PlaceOf(n), n));

    private ImmutableList<Row> InsertOrRemove(ImmutableList<Row> rows, int n) => n % 2 == 1 ? rows.Insert(PlaceOf(n), new(-n, 0)) : rows.RemoveAt(PlaceOf(n));

    private ImmutableList<Row> Move(ImmutableList<Row> rows, int n) => rows.RemoveAt(PlaceOf(n)).Insert(PlaceOf(n + 1), rows[PlaceOf(n)]);

    private int PlaceOf(int n) => (int)(n * 7_919L % Items);

    private Action Build(Func<IObservable<Table>, IObservable<IChangeSet>> connect, Func<ImmutableList<Row>, int, ImmutableList<Row>> edit)
    {
        var provider = new InheritedScope().Provide(new Table([.. Enumerable.Range(0, Items).Select(id => new Row(id, 0))]));
        var (written, heard) = (0, -Items);
        connect(provider).Subscribe(changes => heard += changes.Count);
        Func<Table, Table> update = table => new(edit(table.Rows, written));
        return () =>
        {
            written++;
            provider.Update(update);
            Check.That(heard, written);
        };
    }

    private sealed record Row(int Id, int Value);

    private sealed record Table(ImmutableList<Row> Rows);
}
