#region tutorial-test
using Inheriteds.Reactive;
using Inheriteds.Reactive.Testing;
#endregion

namespace Manual.Tests.Samples.Blazor.Tutorial;

#region tutorial-test
public class BudgetTests
{
    [Fact]
    public void The_budget_changes_only_with_the_number_of_nights()
    {
        using var scope = new InheritedScope();
        var trip = scope.Provide(new Trip([]));
        var left = scope.Derive(Budget.From).ValueOf(budget => budget.Left);

        var marbles = new MarbleTest();
        marbles.Drive(trip, " -a-b-c",
            ('a', new Trip([new Visit("Oslo", Nights: 2)])),
            ('b', new Trip([new Visit("Rome", Nights: 2)])),
            ('c', new Trip([new Visit("Rome", Nights: 6)])));
        marbles.Expect(left, "xy---z", ('x', 500), ('y', 300), ('z', -100));
        marbles.Run();
    }
}
#endregion
