#region services
using Inheriteds.Reactive;
using Inheriteds.Reactive.Hosting;
using Microsoft.Extensions.DependencyInjection;
#endregion

namespace Manual.Tests.Samples.Services;

public class ServiceSamples : SampleTest
{
    [Fact]
    public void Users_share_the_stock_and_not_their_carts()
    {
        #region services
        using var services = new ServiceCollection()
            .AddInheriteds(store => store
                .App((app, _) => app.Provide(new Stock(Apples: 10)))
                .Session((user, _) => user.Provide(new Cart(Apples: 0))))
            .BuildServiceProvider();

        // ASP.NET Core makes such a scope for each request or circuit.
        using var first = services.CreateScope();
        var ada = first.ServiceProvider.GetRequiredService<InheritedScope>();
        ada.Update<Stock>(stock => new Stock(stock.Apples - 1));
        ada.Update<Cart>(cart => new Cart(cart.Apples + 1));

        using var second = services.CreateScope();
        var bob = second.ServiceProvider.GetRequiredService<InheritedScope>();
        Console.WriteLine(bob.Get<Stock>().Apples); // prints: 9
        Console.WriteLine(bob.Get<Cart>().Apples);  // prints: 0

        var shared = services.GetRequiredService<AppScope>().Scope;
        Console.WriteLine(shared.Find<Cart>() is null); // prints: True
        #endregion

        AssertPrintsAsCommented("services");

        shared.Provide("added later");
        using var third = services.CreateScope();
        Assert.Null(bob.Find<string>());
        Assert.Equal("added later", third.ServiceProvider.GetRequiredService<InheritedScope>().Find<string>());
    }
}

#region services
public record Stock(int Apples);

public record Cart(int Apples);
#endregion
