using System.Reactive.Disposables;
using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

/// <summary>Which thread delivers a change, and when that is left to the scheduler.</summary>
public class HandOffTests : ContentionTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_writer_delivers_its_share_of_others_changes_and_the_scheduler_the_rest(bool inFirstCall)
    {
        using var root = new InheritedScope(new() { Scheduler = Background });
        var count = root.Provide(0);
        var changes = count.Changes.Record();
        void WriteElsewhere() => OnAnotherThread(() => Repeat(500, () => count.Update(x => x + 1)));
        if (inFirstCall)
        {
            root.ProvideObject(Bob).Subscribe(_ => WriteElsewhere());
        }
        else
        {
            WhileDelivering(root, WriteElsewhere);
        }

        // The share also ends with time, so a slow machine delivers fewer.
        Assert.InRange(changes.Values.Count, 2, 65);
        Background.Start();
        Assert.Equal(Enumerable.Range(1, 500), changes.Values.Select(change => change.Current));
        Assert.Equal(1, Background.Requests);
    }

    [Fact]
    public void Bridged_changes_wait_for_one_turn_on_the_scheduler_however_many_they_are()
    {
        using var user = new InheritedScope(new() { Scheduler = Background });
        var count = App.Provide(0);
        user.Bridge<int>(App);
        var seen = user.Of<int>().Record();
        Repeat(100, () => count.Update(x => x + 1));
        Assert.Equal([0], seen.Values);

        OnAnotherThread(Background.Start);
        Assert.Equal(Enumerable.Range(0, 101), seen.Values);
        Assert.Equal(1, Background.Requests);
    }

    [Fact]
    public void A_writer_that_is_busy_letting_a_source_go_leaves_delivery_to_the_next()
    {
        var count = Number(0);
        var seen = count.Record();
        IReadOnlyList<int> seenMeanwhile = null;
        var source = Observable.Create<int>(_ => Disposable.Create(() =>
        {
            OnAnotherThread(() => count.Set(2));
            seenMeanwhile = seen.Values;
        }));
        App.Compute(c => c.Of(count) == 0 ? c.Latest(source, 0) : 0);
        count.Set(1);
        Assert.Equal([0, 1, 2], seenMeanwhile);
    }

    [Fact]
    public void WhenDelivered_inside_a_batch_waits_for_that_batchs_subscribers()
    {
        var count = Number(0);
        Task delivered = null;
        List<bool> wasDone = [];
        count.Changes.Subscribe(_ => wasDone.Add(delivered.IsCompleted));
        App.Batch(() =>
        {
            count.Set(1);
            delivered = App.WhenDelivered();
        });
        Finish(delivered);
        Assert.Equal([false], wasDone);
    }
}
