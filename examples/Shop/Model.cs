using System.Collections.Immutable;

namespace Shop;

internal sealed record ShopPrice(ImmutableSortedDictionary<string, decimal> Prices)
{
    public ShopPrice With(string product, decimal price) => new(Prices.SetItem(product, price));
}

internal sealed record OrderLine(string Product, int Quantity, decimal Price);

internal sealed record ShopOrder(ImmutableList<OrderLine> Lines)
{
    public decimal Total => Lines.Sum(line => line.Quantity * line.Price);

    public ShopOrder RepricedBy(ShopPrice price) => new(Lines.ConvertAll(line => line with { Price = price.Prices[line.Product] }));

    public ShopOrder Adding(string product, int quantity, decimal price) => new(Lines.Find(line => line.Product == product) is { } line
        ? Lines.Replace(line, line with { Quantity = checked(line.Quantity + quantity) })
        : Lines.Add(new OrderLine(product, quantity, price)));

    public ShopOrder Without(string product) => new(Lines.RemoveAll(line => line.Product == product));
}

internal sealed record Threshold(decimal Amount);

internal sealed record Delivery(bool IsFree);
