using System.Collections.Immutable;

namespace BlazorShop.Client.State;

/// <summary>Prices in cents, shared by all visitors.</summary>
public sealed record Prices(ImmutableSortedDictionary<string, int> Cents)
{
    public static Prices Opening { get; } = new(
        new Dictionary<string, int> { ["Apple"] = 100, ["Bread"] = 250, ["Cheese"] = 480, ["Coffee"] = 720 }.ToImmutableSortedDictionary());

    public static string Format(int cents) => FormattableString.Invariant($"${cents / 100m:0.00}");

    public Prices Raise(string product) => new(Cents.SetItem(product, Cents[product] + 10));
}

/// <summary>Raises a price for everyone, wherever the prices are kept.</summary>
public delegate Task RaisePrice(string product);
