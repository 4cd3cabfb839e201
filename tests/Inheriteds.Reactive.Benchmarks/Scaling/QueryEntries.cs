using Inheriteds.Reactive.Queries;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>A query whose entries are all cached and observed. The cost of using one must not follow their number.</summary>
public class QueryEntries
{
    private Query<int, int> _query;
    private int _turn;
    private int _heard;

    [Params(1_000, 100_000)]
    public int Entries { get; set; }

    private int NextKey => (int)(++_turn * 7_919L % Entries);

    [GlobalSetup]
    public void Fill()
    {
        _query = new InheritedScope().ProvideQuery((int key, CancellationToken _) => Task.FromResult(key), new() { StaleAfter = Timeout.InfiniteTimeSpan });
        for (var key = 0; key < Entries; key++)
        {
            _query.Observe(key).Subscribe(_ => _heard++);
        }

        _heard = 0;
    }

    [Benchmark]
    public void CachedRead()
    {
        var key = NextKey;
        Check.That(_query.FetchAsync(key).Result, key);
    }

    [Benchmark]
    public void ChangeOneEntry()
    {
        _query.SetValue(NextKey, -_turn);
        Check.That(_heard, _turn);
    }
}
