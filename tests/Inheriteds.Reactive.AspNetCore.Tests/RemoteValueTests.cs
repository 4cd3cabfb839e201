using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Text.Json.Serialization;
using Inheriteds.Reactive.Client;
using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.AspNetCore.Tests;

/// <summary>A value arrives as the server has it, in JSON that a script can read too.</summary>
public sealed class RemoteValueTests : IDisposable
{
    private readonly ConcurrentQueue<string> _errors = [];
    private readonly InheritedScope _scope = new();

    public RemoteValueTests() => _scope.Errors.Subscribe(error => _errors.Enqueue(error.Exception.Message));

    private interface INamed
    {
        string Name { get; }
    }

    public void Dispose() => _scope.Dispose();

    [Fact]
    public async Task A_stack_keeps_its_order_and_collections_keep_the_initial_values_comparers()
    {
        var empty = new Shelf([], ImmutableDictionary.Create<string, int>(StringComparer.OrdinalIgnoreCase), ImmutableSortedSet.Create<int>(Comparer<int>.Create((a, b) => b - a)));

        var (json, shelf) = await Send(new Shelf(empty.Undo.Push(1).Push(2), empty.Counts.Add("Fig", 3), empty.Ranks.Add(1).Add(2)), empty);

        Assert.Equal("""{"undo":[2,1],"counts":{"Fig":3},"ranks":[2,1]}""", json);
        Assert.Equal([2, 1], shelf.Undo.ToArray());
        Assert.Equal(3, shelf.Counts["FIG"]);
        Assert.Equal([3, 2, 1], shelf.Ranks.Add(3).ToArray());
        Assert.Empty(_errors);
    }

    [Fact]
    public async Task A_collection_providers_snapshot_is_sent_as_its_items_and_keeps_its_key()
    {
        using var items = new CollectionProvider<Fruit, string>(fruit => fruit.Name, [new("fig", DayOfWeek.Monday)]);

        var (json, snapshot) = await Send(items.Value, items.Value.Clear());

        Assert.Equal("""[{"name":"fig","picked":"Monday","letters":3}]""", json);
        Assert.Equal([new("fig", DayOfWeek.Friday)], snapshot.AddOrUpdate(new Fruit("fig", DayOfWeek.Friday)).Items);
        Assert.Equal(items.Value.Items, snapshot.Items);
    }

    [Fact]
    public async Task A_dictionary_may_have_records_for_keys()
    {
        var (_, map) = await Send(new Dictionary<Stock, int> { [new(1)] = 2 }, []);

        Assert.Equal(2, map[new(1)]);
    }

    [Fact]
    public async Task A_value_that_looks_like_an_envelope_or_has_a_null_arrives_as_it_is()
    {
        var (_, paper) = await Send(new Paper(7, 8, null), new Paper(1, 1, "initial"));

        Assert.Equal(new Paper(7, 8, null), paper);
    }

    [Fact]
    public async Task A_type_that_cannot_be_read_back_is_still_sent()
    {
        var (json, fruit) = await SendAs<INamed, Fruit>(new Fruit("fig", DayOfWeek.Monday), new Fruit("", DayOfWeek.Friday));

        Assert.Equal(("""{"name":"fig"}""", new Fruit("fig", DayOfWeek.Friday)), (json, fruit));
    }

    [Fact]
    public async Task Keys_that_the_clients_comparer_takes_for_one_are_kept_and_reported()
    {
        var (_, names) = await Send(new HashSet<string> { "fig", "FIG" }, new HashSet<string>(StringComparer.OrdinalIgnoreCase));

        await Until(() => !_errors.IsEmpty);
        Assert.Equal(2, names.Count);
        Assert.Contains("takes for one", Assert.Single(_errors));
    }

    private Task<(string Json, T Value)> Send<T>(T value, T initial) => SendAs<T, T>(value, initial);

    private async Task<(string Json, TRead Value)> SendAs<TSent, TRead>(TSent value, TRead initial)
    {
        await using var server = await Server.Start(
            store => store.App((app, _) => app.Provide(value)),
            web => web.MapState("/", state => state.Add<TSent>("it")),
            services => services.ConfigureHttpJsonOptions(json => json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull));
        using var events = new StreamReader(await server.Client().GetStreamAsync("/", Token));
        var line = await events.ReadLineAsync(Token);
        using var remote = _scope.ProvideRemote(server.Client(), "/", state => state.Add("it", initial));
        await remote.WhenConnected(Token).WaitAsync(Patience, Token);
        return (line["data: {\"it\":".Length..^1], _scope.Get<TRead>());
    }

    private sealed record Shelf(ImmutableStack<int> Undo, ImmutableDictionary<string, int> Counts, ImmutableSortedSet<int> Ranks);

    private sealed record Paper(int Format, int Schema, string Value);

    private sealed record Fruit(string Name, DayOfWeek Picked) : INamed
    {
        public int Letters => Name.Length;
    }
}
