using System.Collections.Immutable;

namespace Cluster;

/// <summary>What all the servers share.</summary>
public sealed record Stock(ImmutableSortedDictionary<string, int> Left, string? LastSale = null)
{
    public static Stock Full { get; } = new(ImmutableSortedDictionary.CreateRange<string, int>([new("Apples", 10), new("Pears", 5), new("Plums", 2)]));

    /// <summary>It is pure, since it runs again if another server sells first. So the last plum is sold once.</summary>
    public Stock Sell(string fruit, string server) => Left.GetValueOrDefault(fruit) is > 0 and var left
        ? new(Left.SetItem(fruit, left - 1), $"{fruit}, by {server}")
        : throw new SoldOutException(fruit);
}

public sealed class SoldOutException(string fruit) : Exception($"{fruit} are sold out.");

/// <summary>What each server keeps to itself.</summary>
public sealed record Site(string Name, string? OtherName = null, string? OtherAddress = null);
