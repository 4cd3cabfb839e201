using Inheriteds.Reactive;

namespace Manual.Tests.Samples.Analyzers;

public class AnalyzerSamples : SampleTest
{
    [Fact]
    public void An_edit_in_place_is_lost_and_a_copy_is_heard()
    {
        using var scope = new InheritedScope();

#pragma warning disable IR001 // The sample shows the mistake.
        #region analyzers-edit
        var cart = scope.Provide(new Cart([]));
        cart.Changes.Subscribe(change => Console.WriteLine(change.Current.Items[^1]));

        cart.Update(state =>
        {
            state.Items.Add("tea"); // Warning IR001: the old state has the tea too, so nobody is told.
            return state with { Items = [.. state.Items] };
        });

        cart.Update(state => state with { Items = [.. state.Items, "milk"] }); // prints: milk
        #endregion
#pragma warning restore IR001

        AssertPrintsAsCommented("analyzers-edit");
    }

    private sealed record Cart(List<string> Items);
}
