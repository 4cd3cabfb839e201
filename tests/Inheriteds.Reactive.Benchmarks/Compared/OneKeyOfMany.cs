using DynamicData;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>Edits one of 10,000 items, each of which has a subscriber of its own.</summary>
public class OneKeyOfMany
{
    private const int Count = 10_000;

    private readonly SourceCache<Cell, int> _cache = new(cell => cell.Id);
    private CollectionProvider<Cell, int> _cells;
    private int _written;
    private int _seen;

    [GlobalSetup]
    public void Setup()
    {
        var cells = Enumerable.Range(0, Count).Select(id => new Cell(id, 0)).ToList();
        _cells = new InheritedScope().ProvideCollection((Cell cell) => cell.Id, cells);
        _cache.AddOrUpdate(cells);
        foreach (var (id, _) in cells)
        {
            _cells.ItemOf(id).Subscribe(cell => _seen = cell.Value.Number);
            _cache.WatchValue(id).Subscribe(cell => _seen = cell.Number);
        }
    }

    [Benchmark(Baseline = true)]
    public void DynamicDataWatchValue()
    {
        _cache.AddOrUpdate(Next());
        Check.That(_seen, _written);
    }

    [Benchmark]
    public void OursItemOf()
    {
        _cells.AddOrUpdate(Next());
        Check.That(_seen, _written);
    }

    private Cell Next() => new(++_written % Count, _written);

    private sealed record Cell(int Id, int Number);
}
