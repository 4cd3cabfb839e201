#region families
using System.Collections.Immutable;
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.Families;

public class FamilySamples : SampleTest
{
    [Fact]
    public void A_member_is_made_on_first_use_and_released_after_the_last()
    {
        #region families
        using var scope = new InheritedScope();
        var selected = scope.Provide("pear");
        var isSelected = scope.ProvideFamily((DependencyContext context, string name) => context.Of(selected) == name);

        var row = isSelected.Observe("fig").Subscribe(Console.WriteLine); // prints: False
        selected.Set("plum");                                             // the fig's value is the same
        selected.Set("fig");                                              // prints: True

        Console.WriteLine(isSelected.Count); // prints: 1
        row.Dispose();
        Console.WriteLine(isSelected.Count); // prints: 0
        #endregion

        AssertPrintsAsCommented("families");
    }

    [Fact]
    public void An_expression_reads_the_parts_of_a_split_provider()
    {
        using var scope = new InheritedScope();

        #region families-split
        var seats = scope.Provide(ImmutableHashSet.Create("A1"));
        var isTaken = seats.SplitByKey(
            select: (ImmutableHashSet<string> taken, string seat) => taken.Contains(seat),
            changedKeys: (before, after) => before.SymmetricExcept(after));

        scope.Listen(context => context.Of(isTaken, "B2") ? "taken" : "free", Console.WriteLine); // prints: free
        seats.Update(taken => taken.Add("C3"));                                                   // nothing runs for B2
        seats.Update(taken => taken.Add("B2"));                                                   // prints: taken
        #endregion

        AssertPrintsAsCommented("families-split");
    }
}
