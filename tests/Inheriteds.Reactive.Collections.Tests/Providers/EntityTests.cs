using Inheriteds.Equality;

namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>Items whose own <c>Equals</c> compares ids.</summary>
public sealed class EntityTests : IDisposable
{
    private readonly InheritedScope _strict = new();
    private readonly InheritedScope _exact = new(options: new() { Equality = StateEquality.Exact });

    [Fact]
    public void Under_an_exact_root_a_renamed_item_is_a_change_to_every_stream()
    {
        var state = _exact.Provide<Customer[]>([new(1, "Ada")]);
        var (list, cache) = (state.ConnectList(all => all, item => item.Id).Record(), state.ValueOf(all => all).ConnectCache(all => all, item => item.Id).Record());
        state.Set([new(1, "Eve")]);
        Assert.Equal((1, 1), (list.Values[^1].Replaced, cache.Values[^1].Updates));
        AssertHearsRenaming(_exact.ProvideCollection((Customer item) => item.Id, Customers()));
    }

    [Fact]
    public void A_provider_or_an_operator_can_be_given_Exact()
    {
        var state = _strict.Provide<Customer[]>([new(1, "Ada")]);
        var (usual, list) = (state.ConnectList(all => all, item => item.Id).Record(), state.ConnectList(all => all, item => item.Id, EqualoneComparer.Exact<Customer>()).Record());
        var cache = state.ConnectCache(all => all, item => item.Id, EqualoneComparer.Exact<Customer>()).Record();
        state.Set([new(1, "Eve"), new(2, "Bob")]);
        Assert.Equal((0, 1, 1), (usual.Values[^1].Replaced, list.Values[^1].Replaced, cache.Values[^1].Updates));
        AssertHearsRenaming(_strict.ProvideCollection((Customer item) => item.Id, Customers(), new() { Comparer = EqualoneComparer.Exact<CollectionSnapshot<Customer, int>>() }));
    }

    [Fact]
    public void What_Strict_overlooks_in_a_snapshot_is_named_by_key_and_member()
    {
        var all = _strict.ProvideCollection((Customer item) => item.Id, Customers()).Value;
        Assert.Equal(all, all.AddOrUpdate(new Customer(7, "Eve")));
        Assert.Equal("Items[7].Name", Equalone.FindOverlooked(all, all.AddOrUpdate(new Customer(7, "Eve"))));
        Assert.Null(Equalone.FindOverlooked(all, all.AddOrUpdate(new Customer(4_096, "Eve")).Remove(4_096)));
    }

    [Fact]
    public void Under_a_strict_root_a_dropped_renaming_is_reported()
    {
        var (customers, errors) = (_strict.ProvideCollection((Customer item) => item.Id, Customers()), _strict.Errors.Record());
        Assert.False(customers.AddOrUpdate(new Customer(7, "Ada")));
        Assert.Empty(errors.Values);
        Assert.False(customers.AddOrUpdate(new Customer(7, "Eve")));
        Assert.Contains("Items[7].Name", Assert.Single(errors.Values).Exception.Message);
    }

    public void Dispose()
    {
        _strict.Dispose();
        _exact.Dispose();
    }

    private static IEnumerable<Customer> Customers() => Enumerable.Range(0, 100).Select(id => new Customer(id, "Ada"));

    private static void AssertHearsRenaming(CollectionProvider<Customer, int> customers)
    {
        var (sets, item) = (customers.Connect().Record(), customers.ItemOf(7).Record());
        Assert.False(customers.Edit(all => all.Clear().AddOrUpdate(Customers().Reverse())));
        Assert.True(customers.AddOrUpdate(new Customer(7, "Eve")));
        Assert.Equal(("Eve", "Eve"), (sets.Values[^1].Single().Current.Name, item.Values[^1].Value.Name));
    }

    private sealed record Customer(int Id, string Name)
    {
        public bool Equals(Customer other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }
}
