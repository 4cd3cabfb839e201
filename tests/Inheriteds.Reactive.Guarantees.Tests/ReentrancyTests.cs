namespace Inheriteds.Reactive.Guarantees.Tests;

public class ReentrancyTests : StoreTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_callback_may_write_subscribe_provide_and_dispose(int trigger)
    {
        var (count, page) = (App.Provide(0), App.CreateChild());
        Recorder<int> inner = null;
        List<int> seen = [];
        page.Of<int>().Subscribe(x =>
        {
            seen.Add(x);
            if (x == trigger)
            {
                count.Set(5);
                inner = count.Record();
                App.Provide(Bob);
                page.Dispose();
            }
        });
        count.Update(x => x == 0 ? 1 : x);
        count.Set(6);
        Assert.Equal([5, 6], inner.Values);
        Assert.Equal(Bob, App.Get<User>());
        Assert.DoesNotContain(6, seen);
    }
}
