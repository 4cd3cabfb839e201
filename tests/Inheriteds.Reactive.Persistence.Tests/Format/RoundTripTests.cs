using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed partial class RoundTripTests : PersistenceTest
{
    [Fact]
    public async Task A_member_that_is_not_read_back_is_named_once_and_the_rest_is_saved()
    {
        await Save(new Tally("a"), Tally.Of("b", 1), Tally.Of("c", 2));
        Assert.Equal(
            $"{Files.Locate("cart")} will not load as it was saved: value.Count is not read back. " +
            "Give it a public setter or [JsonInclude], or mark it [JsonIgnore] if it need not be kept.",
            Assert.Single(Errors));
        Assert.Contains("\"Name\":\"c\"", Stored);
    }

    [Fact]
    public Task A_member_that_is_not_even_written_is_named() => Loses("value.Secret is not read back", new Hidden(), new Hidden { Secret = "pin" });

    [Fact]
    public async Task A_generated_contract_is_checked_too()
    {
        var tally = App.Provide(new Tally("a"));
        var kept = tally.Persist("cart", TallyJson.Default.Tally, new() { Storage = Files, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        tally.Set(Tally.Of("b", 1));
        await kept.FlushAsync();
        Assert.Contains("value.Count is not read back", Assert.Single(Errors));
    }

    [Fact]
    public Task A_class_is_looked_into() => Loses("value.Count is not read back", new Counter(), new Counter().Next());

    [Fact]
    public Task A_subclass_is_named() => Loses("value.Pets[1] is read back as Pet, not Dog", new Zoo([]), new Zoo([new Pet("a"), new Dog("b", Tricks: 2)]));

    [Fact]
    public Task A_key_stays_out_of_the_message() =>
        Loses("value[].Count is not", ImmutableDictionary<string, Tally>.Empty, ImmutableDictionary<string, Tally>.Empty.Add("secret", Tally.Of("a", 1)));

    [Fact]
    public Task A_stack_of_the_apps_own_type_is_named() => Loses("value is read back in reverse", new Pile(), new Pile().With(1).With(2));

    [Fact]
    public async Task A_write_that_the_stored_form_misses_does_not_pass_for_saved()
    {
        var failure = await Assert.ThrowsAsync<PersistenceException>(() => Save<Shape>(new Circle(1), new Circle(2)));
        Assert.Contains("abstract", failure.Message);
    }

    [Fact]
    public async Task What_is_left_out_on_purpose_computed_or_only_held_in_another_collection_is_no_loss()
    {
        var profile = new Profile([new Counter()], ["b", "a"], new Uri("https://example.com/#top"), DateTime.Now, new Cat("c", 9)) { Token = "t" };
        Assert.Equal(1, profile.Cached);
        await Save(profile with { Counters = [] }, profile);
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task One_item_in_a_sequence_of_another_kind_is_not_reversed()
    {
        await Save<IEnumerable<int>>([], Enumerable.Range(1, 1).GroupBy(number => number).Single());
        Assert.Empty(Errors);
    }

    [Fact]
    public async Task A_long_chain_behind_the_stored_members_is_not_followed_to_its_end()
    {
        await Save(new Chain([]), new Chain([.. Enumerable.Range(0, 50_000).Select(_ => new Link())]));
        Assert.Empty(Errors);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task What_the_apps_converter_or_resolver_drops_is_no_loss(bool converts)
    {
        var resolver = new DefaultJsonTypeInfoResolver();
        var json = new JsonSerializerOptions { TypeInfoResolver = resolver };
        if (converts)
        {
            json.Converters.Add(new WholeDays());
        }
        else
        {
            resolver.Modifiers.Add(contract =>
            {
                if (contract.Type == typeof(Trip))
                {
                    contract.Properties.Clear();
                }
            });
        }

        var trip = App.Provide(new Trip());
        var kept = trip.Persist("cart", (JsonTypeInfo<Trip>)json.GetTypeInfo(typeof(Trip)), new() { Storage = Files, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        trip.Set(new Trip { Length = TimeSpan.FromHours(30) });
        await kept.FlushAsync();
        Assert.Empty(Errors);
    }

    private async Task Loses<T>(string expected, T initial, T value)
    {
        await Save(initial, value);
        Assert.Contains(expected, Assert.Single(Errors));
    }

    private async Task Save<T>(T initial, params T[] values)
    {
        var provider = App.Provide(initial);
        var kept = provider.Persist("cart", new() { Storage = Files, TimeProvider = Clock });
        await Soon(kept.WhenRestored());
        foreach (var value in values)
        {
            provider.Set(value);
            await kept.FlushAsync();
        }
    }

    private sealed record Tally(string Name)
    {
        public int Count { get; private init; }

        public static Tally Of(string name, int count) => new(name) { Count = count };
    }

    [JsonSerializable(typeof(Tally))]
    private sealed partial class TallyJson : JsonSerializerContext;

    private sealed record Hidden
    {
        internal string Secret { get; init; }
    }

    private sealed class Counter
    {
        private int _count;

        public int Count => _count;

        public Counter Next() => new() { _count = _count + 1 };
    }

    private sealed class Pile : Stack<int>
    {
        public Pile With(int item)
        {
            Push(item);
            return this;
        }
    }

    private sealed class Link
    {
        internal Link Next { get; set; }
    }

    private sealed class Chain
    {
        public Chain(Link[] links)
        {
            Links = links;
            for (var i = 1; i < links.Length; i++)
            {
                links[i - 1].Next = links[i];
            }
        }

        public Link[] Links { get; }
    }

    private sealed record Trip
    {
        public TimeSpan Length { get; init; }
    }

    private sealed class WholeDays : JsonConverter<TimeSpan>
    {
        public override TimeSpan Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => TimeSpan.FromDays(reader.GetInt32());

        public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Days);
    }

    private record Pet(string Name);

    private sealed record Dog(string Name, int Tricks) : Pet(Name);

    private sealed record Zoo(IReadOnlyList<Pet> Pets);

    private abstract record Shape;

    private sealed record Circle(int Radius) : Shape;

    [JsonDerivedType(typeof(Cat), "cat")]
    private record Animal(string Name);

    private sealed record Cat(string Name, int Lives) : Animal(Name);

    private sealed record Profile(IReadOnlyList<Counter> Counters, ImmutableHashSet<string> Tags, Uri Home, DateTime Since, Animal Friend)
    {
        private int? _cached;

        [JsonIgnore]
        public string Token { get; init; }

        public TimeSpan Age => DateTime.Now - Since;

        public int Cached => _cached ??= Counters.Count;
    }
}
