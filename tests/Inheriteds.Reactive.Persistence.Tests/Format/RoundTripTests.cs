using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

public sealed class RoundTripTests : PersistenceTest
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
    public Task A_class_is_looked_into() => Loses("value.Count is not read back", new Counter(), new Counter().Next());

    [Fact]
    public Task A_subclass_is_named() => Loses("value.Pets[1] is read back as Pet, not Dog", new Zoo([]), new Zoo([new Pet("a"), new Dog("b", Tricks: 2)]));

    [Fact]
    public Task A_key_stays_out_of_the_message() =>
        Loses("value[].Count is not", ImmutableDictionary<string, Tally>.Empty, ImmutableDictionary<string, Tally>.Empty.Add("secret", Tally.Of("a", 1)));

    [Fact]
    public Task A_stack_is_named() => Loses("value is read back in reverse", ImmutableStack<int>.Empty, ImmutableStack.Create(1, 2));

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
