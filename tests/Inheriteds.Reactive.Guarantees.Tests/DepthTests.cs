namespace Inheriteds.Reactive.Guarantees.Tests;

public class DepthTests : StoreTest
{
    [Fact]
    public void A_chain_of_200_000_expressions_is_built_updated_and_disposed()
    {
        var (head, page) = (Number(0), App.CreateChild());
        var tail = Enumerable.Range(0, 200_000).Aggregate<int, InheritedObjectProvider<int>>(head, (previous, _) => page.Compute(c => c.Of(previous) + 1));
        head.Set(1);
        Assert.Equal(200_001, tail.Value);
        Assert.Equal(200_001, App.Batch(() => head.Set(2) ? tail.Value : 0));
        page.Dispose();
        head.Set(3);
        Assert.Equal(200_002, tail.Value);
    }
}
