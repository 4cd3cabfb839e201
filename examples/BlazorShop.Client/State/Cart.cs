using System.Collections.Immutable;

namespace BlazorShop.Client.State;

public sealed record Cart(ImmutableSortedDictionary<string, int> Counts)
{
    public static Cart Empty { get; } = new(ImmutableSortedDictionary<string, int>.Empty);

    public Cart Add(string product) => new(Counts.SetItem(product, Counts.GetValueOrDefault(product) + 1));

    public Cart Remove(string product) => new(Counts.Remove(product));

    // A stored cart may hold a product that is no longer sold.
    public int Total(Prices prices) => Counts.Sum(line => line.Value * prices.Cents.GetValueOrDefault(line.Key));
}
