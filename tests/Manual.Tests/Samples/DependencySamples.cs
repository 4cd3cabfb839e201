#region dependencies
using System.Reactive.Subjects;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Dependencies;

public class DependencySamples : SampleTest
{
    [Fact]
    public void An_expression_follows_what_it_reads()
    {
        #region dependencies
        using var scope = new InheritedScope();
        var stock = scope.Provide(new Stock(10));
        var wanted = scope.Provide(8);

        var left = scope.Compute(context => context.Of<Stock>().Count - context.Of(wanted));
        var label = scope.Observe(context => context.Of(left) > 0 ? "in stock" : "sold out");
        label.Subscribe(Console.WriteLine); // prints: in stock

        wanted.Set(9);                 // the label is the same, so its subscriber is not called
        stock.Set(new Stock(9));       // prints: sold out
        Console.WriteLine(left.Value); // prints: 0
        #endregion

        AssertPrintsAsCommented("dependencies");
    }

    [Fact]
    public void A_declared_dependency_runs_for_its_source_and_not_for_its_own_writes()
    {
        using var scope = new InheritedScope();
        var stock = scope.Provide(new Stock(9));

        #region dependencies-declared
        var order = scope.Provide(new Order(8), new()
        {
            Dependencies = [ProviderDependency.On((Order order, Stock stock) => new Order(Math.Min(order.Count, stock.Count)))],
        });

        stock.Set(new Stock(5));
        Console.WriteLine(order.Value.Count); // prints: 5
        #endregion

        AssertPrintsAsCommented("dependencies-declared");
        order.Set(new Order(9));
        Assert.Equal(9, order.Value.Count);
    }

    [Fact]
    public void The_readers_of_a_failed_expression_wait_or_ask_for_the_failure()
    {
        using var scope = new InheritedScope();

        #region dependencies-failure
        scope.Errors.Subscribe(error => Console.WriteLine(error.Exception.GetType().Name));
        var prices = new Dictionary<string, int> { ["pen"] = 2, ["book"] = 9 };
        var item = scope.Provide("pen");
        var price = scope.Compute(context => prices[context.Of(item)]);
        var tag = scope.Compute(context => context.FailureOf(price) is null ? $"${context.Of(price)}" : "no price");

        scope.Listen(context => $"{context.Of(item)} costs {context.Of(price)}", Console.WriteLine); // prints: pen costs 2
        item.Set("laptop");           // prints: KeyNotFoundException
        Console.WriteLine(tag.Value); // prints: no price
        item.Set("book");             // prints: book costs 9
        #endregion

        AssertPrintsAsCommented("dependencies-failure");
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
#endregion

#region dependencies-declared
public record Order(int Count);
#endregion
