using System.Collections.Concurrent;
using System.Collections.Immutable;
using DynamicData;
using Inheriteds.Equality;
using Inheriteds.Reactive.Collections;

namespace Smoke.Tests;

public class CollectionTests
{
    [Fact]
    public void A_bound_list_follows_random_edits()
    {
        using var scope = new InheritedScope();
        var rows = scope.Provide(Enumerable.Range(0, 200).Select(id => new Row(id, 0)).ToImmutableList());
        using var binding = rows.ConnectList(all => all, row => row.Id).Bind(out var shown).Subscribe();
        var random = new Random(1);
        for (var step = 1; step <= 300; step++)
        {
            var (from, to) = (random.Next(100), random.Next(100));
            rows.Update(all => (step % 4) switch
            {
                0 => all.Insert(to, new(1000 + step, 0)),
                1 => all.RemoveAt(from),
                2 => all.SetItem(from, all[from] with { Price = step }),
                _ => all.RemoveAt(from).Insert(to, all[from]),
            });
            Assert.Equal(rows.Value, shown);
        }
    }

    [Fact]
    public void An_edit_of_a_long_list_looks_at_few_items()
    {
        using var scope = new InheritedScope();
        var (rows, keysRead) = (scope.Provide(Enumerable.Range(0, 10_000).Select(id => new Row(id, 0)).ToImmutableList()), 0);
        using var binding = rows.ConnectList(all => all, row => (row.Id, Read: keysRead++).Id).Subscribe();
        keysRead = 0;
        rows.Update(all => all.SetItem(5000, new(5000, 1)));
        Assert.InRange(keysRead, 1, 100);
    }

    [Fact]
    public void Trees_that_share_nodes_differ_by_one_value()
    {
        var prices = Enumerable.Range(0, 500).ToImmutableDictionary(id => id, id => id / 4m);
        Assert.True(EqualoneComparer.Strict<ImmutableDictionary<int, decimal>>().Equals(prices, prices.Remove(7).Add(7, 7 / 4m)));
        Assert.False(EqualoneComparer.Strict<ImmutableDictionary<int, decimal>>().Equals(prices, prices.SetItem(7, 0)));
    }

    [Fact]
    public void Strict_sees_the_comparer_of_a_concurrent_dictionary()
    {
        var strict = EqualoneComparer.Strict<ConcurrentDictionary<string, int>>();
        Assert.True(strict.Equals(new(), new()));
        Assert.False(strict.Equals(new(), new(StringComparer.OrdinalIgnoreCase)));
    }

    private sealed record Row(int Id, decimal Price);
}
