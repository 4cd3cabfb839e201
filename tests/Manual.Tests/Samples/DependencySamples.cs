#region dependencies
using System.Reactive.Subjects;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Dependencies;

public class DependencySamples : SampleTest
{
    [Fact]
    public void A_declared_dependency_runs_for_its_source_and_not_for_its_own_writes()
    {
        #region dependencies
        using var scope = new InheritedScope();
        var stock = scope.Provide(new Stock(10));
        var order = scope.Provide(new Order(8), new()
        {
            Dependencies = [ProviderDependency.On((Order order, Stock stock) => new Order(Math.Min(order.Count, stock.Count)))],
        });

        stock.Set(new Stock(5));
        Console.WriteLine(order.Value.Count); // prints: 5
        #endregion

        AssertPrintsAsCommented("dependencies");
        order.Set(new Order(9));
        Assert.Equal(9, order.Value.Count);
    }

    [Fact]
    public void A_listener_hears_an_expression_when_its_result_changes()
    {
        using var scope = new InheritedScope();
        var stock = scope.Provide(new Stock(5));
        scope.Provide(new Order(5));

        #region dependencies-expression
        var left = scope.Compute(context => context.Of<Stock>().Count - context.Of<Order>().Count);
        scope.Listen(context => context.Of(left) > 0 ? "in stock" : "sold out", Console.WriteLine); // prints: sold out

        stock.Set(new Stock(6)); // prints: in stock
        stock.Set(new Stock(7)); // the same result, so the listener is not called
        #endregion

        AssertPrintsAsCommented("dependencies-expression");
        Assert.Equal(2, left.Value);
    }

    [Fact]
    public void Each_emission_of_an_outside_observable_counts()
    {
        using var scope = new InheritedScope();

        #region dependencies-outside
        using var sales = new Subject<int>();
        var sold = scope.ProvideData(0, new()
        {
            Dependencies = [ProviderDependency.On(sales, (int total, int sale) => total + sale)],
        });

        sales.OnNext(3);
        sales.OnNext(3);
        Console.WriteLine(sold.Value); // prints: 6
        #endregion

        AssertPrintsAsCommented("dependencies-outside");
    }
}

#region dependencies
public record Stock(int Count);

public record Order(int Count);
#endregion
