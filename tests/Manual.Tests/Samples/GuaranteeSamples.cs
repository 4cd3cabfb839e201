#region guarantees
using System.Reactive.Linq;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Guarantees;

public class GuaranteeSamples : SampleTest
{
    [Fact]
    public void Observe_shows_a_batch_whole_and_CombineLatest_does_not()
    {
#pragma warning disable IR008 // The sample shows the mistake.
        #region guarantees
        using var scope = new InheritedScope();
        var first = scope.Provide("Ada", new() { Key = "first" });
        var last = scope.Provide("Lovelace", new() { Key = "last" });

        scope.Observe(context => $"{context.Of(first)} {context.Of(last)}")
            .Subscribe(Console.WriteLine); // prints: Ada Lovelace

        // This is the mistake, which analyzer IR008 points out.
        var mixed = new List<string>();
        first.CombineLatest(last, (a, b) => $"{a} {b}").Subscribe(mixed.Add);

        scope.Batch(() =>
        {
            first.Set("Grace");
            last.Set("Hopper");
        });                          // prints: Grace Hopper
        Console.WriteLine(mixed[1]); // prints: Grace Lovelace
        #endregion
#pragma warning restore IR008

        AssertPrintsAsCommented("guarantees");
    }

    [Fact]
    public void A_dependent_that_throws_keeps_its_value_and_recovers()
    {
        using var scope = new InheritedScope();

        #region guarantees-errors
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
