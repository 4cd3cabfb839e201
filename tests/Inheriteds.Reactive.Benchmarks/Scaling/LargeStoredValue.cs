using System.Collections.Immutable;
using System.Text.Json;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Benchmarks;

/// <summary>A stored value of 16 MB, in a file, beside what System.Text.Json alone takes for it.</summary>
public class LargeStoredValue
{
    private const int Rows = 148_000;

    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;
    private readonly InheritedScope _app = new();
    private PersistenceOptions _options;
    private InheritedProvider<Table> _table;
    private PersistedState _kept;
    private byte[] _plain;

    [GlobalSetup]
    public async Task Setup()
    {
        _options = new() { Storage = new FileStorage(_folder), SaveDelay = TimeSpan.FromHours(1) };
        _table = _app.Provide(new Table([]));
        _kept = _table.Persist("table", _options);
        await _kept.WhenRestored();
        _table.Set(new([.. Enumerable.Range(0, Rows).Select(id => new Row(id, $"Product number {id}", id % 9, 12.5m, new(2030, 1, 2), id % 2 == 0))]));
        await _kept.FlushAsync();
        _plain = JsonSerializer.SerializeToUtf8Bytes(_table.Value);
    }

    [GlobalCleanup]
    public async Task Cleanup()
    {
        await _app.DisposeAsync();
        Directory.Delete(_folder, recursive: true);
    }

    [Benchmark]
    public async Task Load()
    {
        await using var scope = new InheritedScope();
        var table = scope.Provide(new Table([]));
        await table.Persist("table", _options).WhenRestored();
        Check.That(table.Value.Rows.Count, Rows);
    }

    [Benchmark]
    public async Task SaveOneEdit()
    {
        Check.That(_table.Update(table => new(table.Rows.SetItem(0, table.Rows[0] with { Count = table.Rows[0].Count + 1 }))));
        await _kept.FlushAsync();
    }

    [Benchmark]
    public void DeserializeAlone() => Check.That(JsonSerializer.Deserialize<Table>(_plain).Rows.Count, Rows);

    [Benchmark]
    public void SerializeAlone() => Check.That(JsonSerializer.SerializeToUtf8Bytes(_table.Value).Length, _plain.Length);

    private sealed record Table(ImmutableList<Row> Rows);

    private sealed record Row(int Id, string Name, int Count, decimal Price, DateTime At, bool IsDone);
}
