using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Inheriteds.Reactive.Persistence.Tests.Format;

/// <summary>The value in the samples that each release wrote. Those files are never regenerated, so this type only ever gains members.</summary>
internal sealed record Everything(string Text, DayOfWeek Day, FileShare Flags, DayOfWeek? Maybe, decimal Price, double Ratio, DateTimeOffset When, TimeSpan Length)
{
    public static Everything Initial => new("", default, default, null, 0, 0, default, default);

    public static Everything Saved => new(
        "Zoë <\"&\"> 🙂", DayOfWeek.Friday, FileShare.Read | FileShare.Delete, DayOfWeek.Monday, 2.50m, double.NaN, new(2030, 1, 2, 3, 4, 5, TimeSpan.FromHours(2)), TimeSpan.FromHours(30))
    {
        Bytes = [1, 2],
        Numbers = [1200, -3],
        Undo = [1, 2, 3],
        ByDay = new() { [DayOfWeek.Sunday] = long.MinValue },
        Stock = Initial.Stock.Add("Apple", 3),
        Pets = [new Pet("Tom"), new Dog("Rex", Tricks: 2)],
    };

    public byte[] Bytes { get; init; } = [];

    public ImmutableArray<int> Numbers { get; init; } = [];

    public ImmutableStack<int> Undo { get; init; } = [];

    public Dictionary<DayOfWeek, long> ByDay { get; init; } = [];

    public ImmutableDictionary<string, int> Stock { get; init; } = ImmutableDictionary.Create<string, int>(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<Pet> Pets { get; init; } = [];

    public int PetCount => Pets.Count;

    [JsonDerivedType(typeof(Dog), "dog")]
    internal record Pet(string Name);

    internal sealed record Dog(string Name, int Tricks) : Pet(Name);
}

[JsonSerializable(typeof(Everything))]
internal sealed partial class EverythingJson : JsonSerializerContext;
