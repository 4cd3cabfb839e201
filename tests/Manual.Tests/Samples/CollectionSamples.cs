#region collections
using System.Collections.Immutable;
using DynamicData;
using Inheriteds.Reactive;
using Inheriteds.Reactive.Collections;
#endregion

namespace Manual.Tests.Samples.Collections;

public class CollectionSamples : SampleTest
{
    [Fact]
    public void A_bound_list_is_told_of_the_one_item_that_changed()
    {
        #region collections
        using var scope = new InheritedScope();
        var shelf = scope.Provide(new Shelf([new Product("pear", 3), new Product("fig", 8)]));

        using var binding = shelf
            .ConnectList(state => state.Products, product => product.Name)
            .Bind(out var shown) // a ReadOnlyObservableCollection<Product>, for a list control
            .Subscribe(changes => Console.WriteLine($"{changes.Adds} added")); // prints: 2 added

        shelf.Update(state => new Shelf(state.Products.Insert(1, new Product("plum", 2)))); // prints: 1 added
        Console.WriteLine(string.Join(", ", shown.Select(product => product.Name)));        // prints: pear, plum, fig
        #endregion

        AssertPrintsAsCommented("collections");
    }

    [Fact]
    public void Keyed_data_is_edited_filtered_and_sorted()
    {
        using var scope = new InheritedScope();

        #region collections-keyed
        var catalog = scope.ProvideCollection((Product product) => product.Name, [new Product("pear", 3), new Product("fig", 8)]);

        using var cheapest = catalog.Connect()
            .Filter(product => product.Price < 5)
            .SortAndBind(out var cheap, Comparer<Product>.Create((a, b) => a.Price.CompareTo(b.Price)))
            .Subscribe();
        catalog.ItemOf("fig").Subscribe(fig => Console.WriteLine(fig.HasValue ? fig.Value.Price : "gone")); // prints: 8

        catalog.AddOrUpdate(new Product("plum", 2));
        catalog.Remove("fig");                                                       // prints: gone
        Console.WriteLine(string.Join(", ", cheap.Select(product => product.Name))); // prints: plum, pear
        Console.WriteLine(scope.Get<CollectionSnapshot<Product, string>>().Count);   // prints: 2
        #endregion

        AssertPrintsAsCommented("collections-keyed");

        using var history = scope.TrackHistory(catalog);
        catalog.Remove("plum");
        history.Undo();
        Assert.Equal(["plum", "pear"], cheap.Select(product => product.Name));
    }

    [Fact]
    public void A_pipeline_feeds_a_provider()
    {
        using var scope = new InheritedScope();
        var catalog = scope.ProvideCollection((Product product) => product.Name, [new Product("pear", 3), new Product("plum", 2)]);

        #region collections-feed
        var dear = catalog.Connect().Filter(product => product.Price >= 9, suppressEmptyChangeSets: false).ToCollection();
        var dearCount = scope.ProvideData(-1, new()
        {
            Dependencies = [ProviderDependency.On(dear, (int _, IReadOnlyCollection<Product> products) => products.Count)],
        });

        Console.WriteLine(dearCount.Value); // prints: 0
        catalog.AddOrUpdate(new Product("mango", 9));
        Console.WriteLine(dearCount.Value); // prints: 1
        #endregion

        AssertPrintsAsCommented("collections-feed");
        catalog.Remove("mango");
        Assert.Equal(0, dearCount.Value);
    }
}

#region collections
public record Product(string Name, int Price);

public record Shelf(ImmutableList<Product> Products);
#endregion
