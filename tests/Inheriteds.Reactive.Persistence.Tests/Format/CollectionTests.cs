using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed partial class CollectionTests : PersistenceTest
{
    private static readonly StringComparer Loose = StringComparer.OrdinalIgnoreCase;

    [Fact]
    public async Task Every_dictionary_keeps_the_initial_values_comparer()
    {
        await Check(pairs => pairs.ToDictionary(Loose));
        await Check(pairs => new SortedDictionary<string, int>(pairs, Loose));
        await Check(pairs => new SortedList<string, int>(pairs, Loose));
        await Check(pairs => new OrderedDictionary<string, int>(pairs, Loose));
        await Check(pairs => new ConcurrentDictionary<string, int>(pairs, Loose));
        await Check(pairs => pairs.ToImmutableDictionary(Loose));
        await Check(pairs => pairs.ToImmutableSortedDictionary(Loose));
        await Check(pairs => pairs.ToFrozenDictionary(Loose));
        await Check(pairs => pairs.ToDictionary(Loose).AsReadOnly());
        await Check<IReadOnlyDictionary<string, int>>(pairs => pairs.ToImmutableDictionary(Loose));
        await Check<IImmutableDictionary<string, int>>(pairs => pairs.ToImmutableSortedDictionary(Loose));

        async Task Check<T>(Func<Dictionary<string, int>, T> make)
            where T : IReadOnlyDictionary<string, int> => Assert.Equal(3, (await Restart(make([]), make(new() { ["Apple"] = 3 })))["apple"]);
    }

    [Fact]
    public async Task Every_set_keeps_the_initial_values_comparer()
    {
        await Check(items => items.ToHashSet(Loose));
        await Check(items => new SortedSet<string>(items, Loose));
        await Check(items => items.ToImmutableHashSet(Loose));
        await Check(items => items.ToImmutableSortedSet(Loose));
        await Check(items => items.ToFrozenSet(Loose));
        await Check(items => new ReadOnlySet<string>(items.ToHashSet(Loose)));
        await Check<IReadOnlySet<string>>(items => items.ToImmutableHashSet(Loose));

        async Task Check<T>(Func<string[], T> make)
            where T : IReadOnlySet<string> => Assert.True((await Restart(make([]), make(["Apple"]))).Contains("apple"));
    }

    [Fact]
    public async Task A_set_whose_items_only_its_comparer_can_order_comes_back_in_order()
    {
        var empty = ImmutableSortedSet.Create<Cell>(Comparer<Cell>.Create((a, b) => b.X - a.X));
        Assert.Equal([new(2, 0), new(1, 0)], (await Restart(empty, empty.Add(new(1, 0)).Add(new(2, 0)))).ToArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_place_has_its_own_comparer_at_any_depth(bool isGenerated)
    {
        var initial = new Shelves(new(new(Loose)), new([]), []);
        var saved = new Shelves(new(new(Loose) { ["A"] = 1 }), new(new() { ["a"] = 1, ["A"] = 2 }), [new() { Tags = new(Loose) { "X" } }]);
        var loaded = await Restart(initial, saved, isGenerated ? CollectionJson.Default.Shelves : null);
        Assert.Equal((1, 2, true), (loaded.Loose.Counts["a"], loaded.Exact.Counts["A"], loaded.Notes[0].Tags.Contains("x")));
    }

    [Fact]
    public async Task Keys_that_the_comparer_would_merge_all_load_and_are_reported()
    {
        Stored = Enveloped("""{"a":1,"A":2}""");
        Assert.Equal(2, (await Run(new Dictionary<string, int>(Loose))).Count);
        Assert.Contains("takes for one", Assert.Single(Errors));
    }

    [Fact]
    public async Task A_comparer_that_the_initial_value_lacks_is_reported()
    {
        await Run(new Shelf([]), _ => new(new(Loose) { ["A"] = 1 }));
        Assert.Contains("value.Counts is read back without its OrdinalIgnoreCaseComparer", Assert.Single(Errors));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Collections_that_the_serializer_refuses_or_changes_come_back(bool isGenerated)
    {
        var initial = new Board([], ImmutableDictionary<Cell, Cell?>.Empty, new HashSet<int>(), [], new(), default, null, new([]));
        var saved = new Board(
            new() { [new(1, 2)] = "x" }, ImmutableDictionary<Cell, Cell?>.Empty.Add(new(3, 4), null), new HashSet<int> { 5 }, [1, 2, 3], new([1, 2, 3]), default, null, new([6]));
        var loaded = await Restart(initial, saved, isGenerated ? CollectionJson.Default.Board : null);
        Assert.Equal(("x", null, true, 6), (loaded.Marks[new(1, 2)], loaded.Moves[new(3, 4)], loaded.Seen.Contains(5), loaded.Fixed[0]));
        Assert.Equal([3, 2, 1, 3, 2, 1], [.. loaded.Undo, .. loaded.Redo]);
        Assert.Equal((true, false), (loaded.Scores.IsDefault, loaded.Maybe.HasValue));
        Assert.Contains("""[{"Key":{"X":1,"Y":2},"Value":"x"}]""", LastStored);

        loaded = await Restart(initial, saved with { Scores = [7], Maybe = [8] }, isGenerated ? CollectionJson.Default.Board : null);
        Assert.Equal((7, 8), (loaded.Scores.Single(), loaded.Maybe.Value.Single()));
    }

    [Fact]
    public async Task A_key_may_be_a_tuple_or_have_a_converter_that_writes_no_names()
    {
        Assert.Equal(1, (await Restart<Dictionary<(int, string), int>>([], new() { [(1, "a")] = 1 }))[(1, "a")]);
        Assert.Equal(1, (await Restart<Dictionary<Sku, int>>([], new() { [new("tea")] = 1 }))[new("tea")]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_collection_provider_is_stored_as_its_items(bool isGenerated)
    {
        for (var run = 0; run < 3; run++)
        {
            await using var scope = App.CreateChild();
            var cells = scope.ProvideCollection((Cell cell) => cell.X, [new(9, 9)]);
            _ = isGenerated ? cells.Persist("cart", CollectionJson.Default.CollectionSnapshotCellInt32, new() { Storage = Files }) : cells.Persist("cart", new() { Storage = Files });
            await scope.WhenReady(TestContext.Current.CancellationToken);
            cells.Edit(all => all.Remove(9).AddOrUpdate(new Cell(1, all.TryGet(1, out var cell) ? cell.Y + 1 : 1)));
        }

        Assert.Equal(Enveloped("""[{"X":1,"Y":3}]"""), Stored);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_misfit_inside_such_a_collection_is_named()
    {
        Stored = Enveloped("""[{"X":1,"Y":1},{"X":1,"Y":"many"}]""");
        await Run(ImmutableStack<Cell>.Empty);
        Assert.Contains("value[1].Y does not fit its type: It must be a whole number", Assert.Single(Errors));
    }

    internal readonly record struct Cell(int X, int Y);

    internal sealed record Shelf(Dictionary<string, int> Counts);

    internal sealed record Note
    {
        public HashSet<string> Tags { get; init; } = new(Loose);
    }

    internal sealed record Shelves(Shelf Loose, Shelf Exact, ImmutableList<Note> Notes);

    internal sealed record Board(
        Dictionary<Cell, string> Marks,
        ImmutableDictionary<Cell, Cell?> Moves,
        IReadOnlySet<int> Seen,
        ImmutableStack<int> Undo,
        Stack<int> Redo,
        [property: JsonNumberHandling(JsonNumberHandling.AllowReadingFromString)] ImmutableArray<int> Scores,
        ImmutableArray<int>? Maybe,
        ReadOnlyCollection<int> Fixed);

    [JsonConverter(typeof(SkuText))]
    private sealed record Sku(string Text);

    private sealed class SkuText : JsonConverter<Sku>
    {
        public override Sku Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetString());

        public override void Write(Utf8JsonWriter writer, Sku value, JsonSerializerOptions options) => writer.WriteStringValue(value.Text);
    }

    [JsonSerializable(typeof(Shelves))]
    [JsonSerializable(typeof(Board))]
    [JsonSerializable(typeof(CollectionSnapshot<Cell, int>))]
    private sealed partial class CollectionJson : JsonSerializerContext;
}
