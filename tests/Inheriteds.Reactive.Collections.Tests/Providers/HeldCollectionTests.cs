using System.Collections.ObjectModel;

namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>Collections in a state whose items alone do not say whether it changed.</summary>
public class HeldCollectionTests : StoreTest
{
    [Fact]
    public void Choosing_another_empty_observable_collection_is_a_change()
    {
        ObservableCollection<int> inbox = [], archive = [];
        var chosen = App.Provide(inbox);
        var count = App.Compute(c => c.WatchCollection(c.Of(chosen)).Count);
        Assert.True(chosen.Set(archive));
        archive.Add(1);
        Assert.Equal(1, count.Value);
    }

    [Fact]
    public void A_state_whose_sequence_now_throws_can_be_replaced()
    {
        var divisor = 1;
        var state = App.Provide(new Page(Quotients(() => divisor)));
        divisor = 0;
        Assert.True(state.Set(new(Quotients(() => 1))));
        Assert.Equal([1], state.Value.Items);

        static IEnumerable<int> Quotients(Func<int> divisor) => Enumerable.Range(1, 1).Select(number => number / divisor());
    }

    private sealed record Page(IEnumerable<int> Items);
}
