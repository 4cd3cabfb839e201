using System.Collections.Immutable;
using Inheriteds.Reactive;

namespace Shop;

/// <summary>The shop's state. The cart owns the order; the dialog, in another branch, reaches it through the hub.</summary>
internal sealed class ShopApp : IDisposable
{
    public ShopApp(Screen screen)
    {
        var prices = new Dictionary<string, decimal> { ["Apple"] = 40, ["Banana"] = 15, ["Orange"] = 25 };
        App.Provide(new ShopPrice(prices.ToImmutableSortedDictionary()));
        App.Provide(new Threshold(100));

        var cart = App.CreateChild("cart");
        cart.Provide(new ShopOrder([]), new()
        {
            HubEntry = true,
            Dependencies = [ProviderDependency.On((ShopOrder order, ShopPrice price) => order.RepricedBy(price))],
        });
        cart.ProvideData(new Delivery(IsFree: false), new()
        {
            Dependencies = [ProviderDependency.On((Delivery _, ShopOrder order, Threshold free) => new Delivery(order.Total > free.Amount))],
        });
        Dialog = App.CreateChild("dialog");

        screen.Show("prices", App.ValueOf((ShopPrice price) => price.Prices), all => string.Join(", ", all.Select(pair => $"{pair.Key} {pair.Value}")));
        screen.Show("products", cart.ValueOf((ShopOrder order) => order.Lines.Select(line => line.Product).ToList()), names => $"[{string.Join(", ", names)}]");
        screen.Show("total", cart.ValueOf((ShopOrder order) => order.Total), total => $"{total}");
        screen.Show("delivery", cart.Of<Delivery>(), delivery => delivery.IsFree ? "free" : "charged");
        screen.Show("dialog", Dialog.ValueOf((ShopOrder order) => order.Lines.Sum(line => (long)line.Quantity)), count => $"{count} in the cart");
    }

    public InheritedScope App { get; } = new(new() { Name = "app" });

    public InheritedScope Dialog { get; }

    public void Dispose() => App.Dispose();
}
