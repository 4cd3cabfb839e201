// What the README's first example needs around it. check-packages puts that example in front of this file.
Console.WriteLine($"Generated equality: {new Tags(["a"]) == new Tags(["a"])}");

record ShopPrice(ImmutableDictionary<string, decimal> Prices)
{
    public ShopPrice With(string product, decimal price) => new(Prices.SetItem(product, price));
}

record ShopOrder(ImmutableList<decimal> Lines)
{
    public decimal Total => Lines.Sum();

    public ShopOrder RepricedBy(ShopPrice price) => new([.. price.Prices.Values]);
}

[Equalone]
partial record Tags(List<string> Names);
