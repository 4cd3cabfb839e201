using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>A collection stops every thread of the process, so this runs alone.</summary>
[CollectionDefinition(nameof(StarvationTests), DisableParallelization = true)]
[Collection(nameof(StarvationTests))]
public class StarvationTests : GuaranteeTest
{
    // A waiter that a long collection has starved makes the lock refuse others, though it has given up by then.
    [Fact]
    public void A_value_raised_during_a_long_collection_is_applied_without_another_write()
    {
        var heap = Enumerable.Range(0, 4_000_000).Aggregate(default(object[]), (next, _) => [next]);
        using var source = new Subject<int>();
        var (count, latest) = (Number(0), App.Compute(c => c.Latest(source, 0)));
        for (var round = 1; round <= 10; round++)
        {
            var signal = new Thread(() => source.OnNext(round));
            count.Update(x =>
            {
                signal.Start();
                SpinWait.SpinUntil(() => (signal.ThreadState & (ThreadState.WaitSleepJoin | ThreadState.Stopped)) != 0);
                GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
                return x + 1;
            });
            signal.Join();
            Assert.Equal(round, latest.Value);
        }

        GC.KeepAlive(heap);
    }
}
