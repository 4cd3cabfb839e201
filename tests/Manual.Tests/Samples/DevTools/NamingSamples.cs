#region devtools-named
using Inheriteds.Reactive;
#endregion

namespace Manual.Tests.Samples.DevTools.Naming;

public class NamingSamples : SampleTest
{
    [Fact]
    public void A_batch_has_the_name_around_it()
    {
        #region devtools-named
        using var scope = new InheritedScope();
        var items = scope.Provide(3, new() { Key = "items" });
        var orders = scope.Provide(0, new() { Key = "orders" });
        using var tracing = scope.Trace().Subscribe(change => Console.WriteLine(change.Name));

        scope.Named("Check out", () => scope.Batch(() =>
        {
            items.Set(0);
            orders.Update(count => count + 1);
        })); // prints: Check out
        #endregion

        AssertPrintsAsCommented("devtools-named");
    }

    [Fact]
    public void A_tool_goes_back_to_a_recorded_state()
    {
        using var scope = new InheritedScope();

        #region diagnostics-travel
        var count = scope.Provide(0);
        List<RecordedState> states = [];
        using var travel = new TimeTravel(scope, states.Add);

        count.Set(1);
        count.Set(2);
        travel.GoTo(states[0]);
        Console.WriteLine(count.Value); // prints: 1
        Console.WriteLine(TimeTravel.PresentValueOf(count)); // prints: 2
        #endregion

        AssertPrintsAsCommented("diagnostics-travel");
    }
}
