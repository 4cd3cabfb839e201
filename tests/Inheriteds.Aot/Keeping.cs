using System.Collections.Immutable;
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

        async Task<Order> LoadAsync()
        {
            using var app = new InheritedScope();
            var order = app.Provide(initial);
            await order.Persist("order", OrderJson.Default.Order, options).WhenRestored();
            return order.Value;
        }
    }
}

[Equalone]
internal sealed partial record Order(string Owner, ImmutableList<Line> Lines, int Size, DateTime? Due);

[Equalone]
internal sealed partial record Line(string Product, int Count);

[JsonSerializable(typeof(Order))]
internal sealed partial class OrderJson : JsonSerializerContext;
