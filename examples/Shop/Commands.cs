using System.Globalization;
using Inheriteds.Reactive;

namespace Shop;

/// <summary>Turns a line of text into a write, made from the dialog's scope.</summary>
internal sealed class Commands(InheritedScope dialog)
{
    public const string Help = """
        add <product> [quantity]   put it in the order
        remove <product>           take it out
        price <product> <amount>   change its price
        threshold <amount>         delivery is free above this total
        reset                      back to the start
        help, quit
        """;

    private const int Most = 1_000_000;

    /// <exception cref="FormatException">The line is not a command. Nothing was changed.</exception>
    public void Run(string line)
    {
        switch (line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            case ["add", var product, .. var rest] when rest.Length <= 1:
                Add(Product(product), rest is [var quantity] ? Quantity(quantity) : 1);
                break;
            case ["remove", var product]:
                dialog.Update<ShopOrder>(order => order.Without(Product(product)));
                break;
            case ["price", var product, var amount]:
                dialog.Update<ShopPrice>(price => price.With(Product(product), Amount(amount)));
                break;
            case ["threshold", var amount]:
                dialog.Update<Threshold>(_ => new Threshold(Amount(amount)));
                break;
            case ["reset"]:
                dialog.Root.Reset();
                break;
            default:
                throw new FormatException($"\"{line}\" fits none of these:\n{Help}");
        }
    }

    private static int Quantity(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var quantity) && quantity is > 0 and <= 1_000
        ? quantity
        : throw new FormatException($"\"{text}\" is not a quantity. Give a whole number from 1 to 1000.");

    private static decimal Amount(string text) => decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var amount) && amount <= Most
        ? amount
        : throw new FormatException($"\"{text}\" is not an amount. Give a number from 0 to {Most}, such as 12.50.");

    private void Add(string product, int quantity) =>
        dialog.Update<ShopOrder>(order => order.Adding(product, quantity, dialog.Get<ShopPrice>().Prices[product]));

    private string Product(string text)
    {
        var products = dialog.Get<ShopPrice>().Prices.Keys;
        return products.FirstOrDefault(product => product.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new FormatException($"The shop has no \"{text}\". It has {string.Join(", ", products)}.");
    }
}
