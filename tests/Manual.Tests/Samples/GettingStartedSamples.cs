#region getting-started
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.GettingStarted;

public class GettingStartedSamples : SampleTest
{
    [Fact]
    public void The_total_is_told_only_when_it_changes()
    {
        #region getting-started
        using var app = new InheritedScope();
        app.Provide(new Cart(Apples: 1));
        app.Provide(new Price(PerApple: 40));

        var page = app.CreateChild();
        page.Observe(context => context.Of<Cart>().Apples * context.Of<Price>().PerApple)
            .Subscribe(total => Console.WriteLine($"Total: {total}")); // prints: Total: 40

        page.Update<Cart>(cart => cart with { Apples = 3 });           // prints: Total: 120
        page.Batch(() =>
        {
            page.Update<Cart>(cart => cart with { Apples = 4 });
            page.Update<Price>(price => price with { PerApple = 30 });
        }); // The total is still 120, so nobody is told.
        #endregion

        AssertPrintsAsCommented("getting-started");
    }
}

#region getting-started
public record Cart(int Apples);

public record Price(decimal PerApple);
#endregion
