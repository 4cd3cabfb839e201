#region getting-started
using System.Collections.Immutable;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.GettingStarted;

public class GettingStartedSamples : SampleTest
{
    [Fact]
    public void A_new_price_reprices_the_order()
    {
        #region getting-started
        var prices = ImmutableDictionary<string, decimal>.Empty.Add("Apple", 40);

        #region readme
        using var app = new InheritedScope();
        app.Provide(new ShopPrice(prices));
        app.Provide(new ShopOrder([new OrderLine("Apple")]), new()
        {
            Dependencies = [ProviderDependency.On((ShopOrder order, ShopPrice price) => order.RepricedBy(price))],
        });

        using var page = app.CreateChild();
        page.ValueOf((ShopOrder order) => order.Total > 100).Subscribe(free => Console.WriteLine($"Free delivery: {free}"));
        page.Update<ShopPrice>(price => price.With("Apple", 120));
        #endregion
        // prints: Free delivery: False
        // prints: Free delivery: True
        #endregion

        page.Update<ShopPrice>(price => price.With("Apple", 130));
        Assert.Equal(130, app.Get<ShopOrder>().Total);
        AssertPrintsAsCommented("getting-started");
    }
}

#region getting-started
public record ShopPrice(ImmutableDictionary<string, decimal> Prices)
{
    public ShopPrice With(string product, decimal price) => new(Prices.SetItem(product, price));
}

public record OrderLine(string Product, decimal Price = 0);

public record ShopOrder(ImmutableList<OrderLine> Lines)
{
    public decimal Total => Lines.Sum(line => line.Price);

    public ShopOrder RepricedBy(ShopPrice price) => new(Lines.ConvertAll(line => line with { Price = price.Prices[line.Product] }));
}
#endregion
