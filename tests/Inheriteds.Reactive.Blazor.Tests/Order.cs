using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;

namespace Inheriteds.Reactive.Blazor.Tests;

public sealed record Order([Required(ErrorMessage = "No name")] string Name, Address Address, ImmutableList<Line> Lines, int Version = 0) : IValidatableObject
{
    public static Order Valid { get; } = new("Ada", new("Oslo"), [new(1), new(2)]);

    public int[] Slots { get; init; } = [0, 0];

    public ImmutableDictionary<string, Line> Extras { get; init; } = ImmutableDictionary<string, Line>.Empty.Add("bag", new(1));

    public ImmutableArray<Line> Unset { get; init; }

    public List<int> Mutable { get; init; } = [0];

    public Order Copy => this with { };

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
        Name == Address?.City ? [new("A name is no city", [nameof(Name)])] : [];
}

public sealed record Address([property: Required(ErrorMessage = "No city")] string City);

public readonly record struct Line([property: Range(1, 9, ErrorMessage = "Bad count")] int Count);
