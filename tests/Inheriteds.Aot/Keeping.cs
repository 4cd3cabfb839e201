using System.Collections.Immutable;
using System.Text;
using System.Text.Json.Serialization;
using Inheriteds.Equality;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Persistence;

/// <summary>Persistence, history and diagnostics, with no reflection to lean on.</summary>
internal static class Keeping
{
    public static async Task RunAsync(Action<string, bool> check)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        var options = new PersistenceOptions { Storage = new FileStorage(folder) };
        var initial = new Order("nobody", [], 7, null);
        var saved = new Order("Ada", [new Line("tea", 2)], 1, new DateTime(2030, 1, 2));

        using (var app = new InheritedScope())
        {
            var order = app.Provide(initial);
            await order.Persist("order", OrderJson.Default.Order, options).WhenRestored();
            using var log = app.KeepTrace();
            var history = app.TrackHistory(order);
            order.Set(saved);
            check("a trace has the differing paths", log.Changes[0].ToString().Contains("Owner: \"nobody\" -> \"Ada\""));
            check("a snapshot prints a value", app.Inspect().ToText().Contains("Owner = \"Ada\""));
            check("undo and redo work", history.Undo() && order.Value == initial && history.Redo());
        }

        check("a value saved on disposal is restored", await LoadAsync() == saved);

        File.WriteAllText(options.Storage.Locate("order"), """{"format":1,"schema":1,"value":{"owner":"Bob","lines":[{"product":"tea","count":"2"},],"due":"2030-01-02 00:00"}}""");
        check("an edited file loads, and a new member gets its initial value", await LoadAsync() == saved with { Owner = "Bob", Size = 7 });
        Directory.Delete(folder, recursive: true);
        CheckCollections(check);

        async Task<Order> LoadAsync()
        {
            using var app = new InheritedScope();
            var order = app.Provide(initial);
            await order.Persist("order", OrderJson.Default.Order, options).WhenRestored();
            return order.Value;
        }
    }

    private static void CheckCollections(Action<string, bool> check)
    {
        var loose = StringComparer.OrdinalIgnoreCase;
        var initial = new Depot(null, new(loose), ImmutableDictionary.Create<string, int>(loose), ImmutableSortedSet.Create<string>(loose), [], new HashSet<int>(), [], [], []);
        var codec = new StateCodec<Depot>(initial, OrderJson.Default.Depot);
        var bytes = codec.Encode(new(
            DayOfWeek.Friday, new(loose) { ["A"] = 1 }, initial.Prices.Add("B", 2), initial.Tags.Add("C"), new() { [new(1, 2)] = 3 }, new HashSet<int> { 4 }, [5, 6], default, []));
        var text = Encoding.UTF8.GetString(bytes);
        var depot = codec.Decode(bytes).Value;
        check("an enum is stored by name, and a computed member not at all", text.Contains("Friday") && !text.Contains("Mean") && depot.Day == DayOfWeek.Friday);
        check("comparers are kept", depot.Stock["a"] == 1 && depot.Prices["b"] == 2 && depot.Tags.Contains("c"));
        check("struct keys, sets, stacks and default arrays come back", depot.Bays[new(1, 2)] == 3 && depot.Open.Contains(4) && depot.Undo.Peek() == 6 && depot.Sizes.IsDefault);

        var older = codec.Decode("""{"Sizes":[7],"Crates":[{"Label":"tea","Colour":"red"}]}"""u8.ToArray());
        check("an item's new member gets its default", older.Value is { Crates: [{ Count: 1, Label: "tea" }], Sizes: [7] } && older.DroppedMembers is ["value.Crates[].Colour"]);
    }
}

[Equalone]
internal sealed partial record Order(string Owner, ImmutableList<Line> Lines, int Size, DateTime? Due);

[Equalone]
internal sealed partial record Line(string Product, int Count);

internal sealed record Depot(
    DayOfWeek? Day,
    Dictionary<string, int> Stock,
    ImmutableDictionary<string, int> Prices,
    ImmutableSortedSet<string> Tags,
    Dictionary<Bay, int> Bays,
    IReadOnlySet<int> Open,
    ImmutableStack<int> Undo,
    ImmutableArray<int> Sizes,
    List<Crate> Crates)
{
    public double Mean => Sizes.Average();
}

internal readonly record struct Bay(int Row, int Level);

internal sealed record Crate(string Label)
{
    public int Count { get; init; } = 1;
}

[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(Depot))]
internal sealed partial class OrderJson : JsonSerializerContext;
