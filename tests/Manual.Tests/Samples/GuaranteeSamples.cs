#region guarantees-errors
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Guarantees;

public class GuaranteeSamples : SampleTest
{
    [Fact]
    public void A_dependent_that_throws_keeps_its_value_and_recovers()
    {
        #region guarantees-errors
        using var scope = new InheritedScope();
        scope.Errors.Subscribe(error => Console.WriteLine($"{error.Stage}: {error.Exception.GetType().Name}"));
        var guests = scope.Provide(4);
        var share = scope.Compute(context => 12 / context.Of(guests));

        guests.Set(0);                  // prints: Dependency: DivideByZeroException
        Console.WriteLine(share.Value); // prints: 3
        guests.Set(6);
        Console.WriteLine(share.Value); // prints: 2
        #endregion

        AssertPrintsAsCommented("guarantees-errors");
    }
}
