#region recipes-logout
using Inheriteds.Reactive;
using Inheriteds.Reactive.Collections;
#endregion

namespace Manual.Tests.Samples.Recipes;

public class RecipeSamples : SampleTest
{
    [Fact]
    public void Logging_out_leaves_nothing_to_undo()
    {
        #region recipes-logout
        using var scope = new InheritedScope();
        var cart = scope.Provide(new Cart(Items: 0));
        using var history = scope.TrackHistory(cart);
        cart.Set(new Cart(Items: 3));

        scope.Root.Reset();
        history.Clear(); // Otherwise the next user could undo the reset.

        Console.WriteLine(cart.Value.Items); // prints: 0
        Console.WriteLine(history.CanUndo);  // prints: False
        #endregion

        AssertPrintsAsCommented("recipes-logout");
    }

    [Fact]
    public void A_listener_cleans_up_before_its_next_run_and_at_its_end()
    {
        using var scope = new InheritedScope();

        #region recipes-clean-up
        var room = scope.Provide("lobby");
        var chat = scope.Listen(context => context.Of(room), (name, token) =>
        {
            Console.WriteLine($"Join {name}");
            token.Register(() => Console.WriteLine($"Leave {name}"));
            return Task.CompletedTask;
        });                 // prints: Join lobby

        room.Set("garden"); // prints: Leave lobby
                            // prints: Join garden
        chat.Dispose();     // prints: Leave garden
        #endregion

        AssertPrintsAsCommented("recipes-clean-up");
    }

    [Fact]
    public void A_grid_edits_a_copy_and_writes_it_back()
    {
        using var scope = new InheritedScope();

        #region recipes-grid
        var products = scope.ProvideCollection((Product product) => product.Id, [new Product(1, "Pear", Price: 3)]);
        products.ItemOf(1).Subscribe(item => Console.WriteLine(item.Value.Price)); // prints: 3

        var rows = products.Value.Items.Select(product => new ProductRow(product)).ToList();
        rows[0].Price = 4;                         // The grid does this as the user types.
        products.AddOrUpdate(rows[0].ToProduct()); // prints: 4
        #endregion

        AssertPrintsAsCommented("recipes-grid");
    }

    [Fact]
    public void An_action_is_a_method()
    {
        using var scope = new InheritedScope();
        scope.Provide(new Cart(Items: 0));

        #region recipes-action
        scope.AddToCart(2);
        Console.WriteLine(scope.Get<Cart>().Items); // prints: 2
        #endregion

        AssertPrintsAsCommented("recipes-action");
    }
}

#region recipes-logout
public record Cart(int Items);
#endregion

#region recipes-grid
public record Product(int Id, string Name, decimal Price);

public class ProductRow(Product product)
{
    public string Name { get; set; } = product.Name;

    public decimal Price { get; set; } = product.Price;

    public Product ToProduct() => product with { Name = Name, Price = Price };
}
#endregion

#region recipes-action
public static class CartActions
{
    public static void AddToCart(this InheritedScope scope, int count) =>
        scope.Update<Cart>(cart => cart with { Items = cart.Items + count });
}
#endregion
