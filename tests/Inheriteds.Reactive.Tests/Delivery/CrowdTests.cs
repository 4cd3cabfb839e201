namespace Inheriteds.Reactive.Tests;

/// <summary>Enough subscribers to fill many rows of the list, who join, leave and throw in the middle of a delivery.</summary>
public class CrowdTests : StoreTest
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_who_stays_is_called_once_and_in_order(int seed)
    {
        var random = new Random(seed);
        var count = App.Provide(0);
        var present = new SortedDictionary<int, IDisposable>();
        List<int> due = [], called = [];
        var (joined, thrown) = (0, 0);
        for (var write = 0; write < 50; write++)
        {
            Join(random.Next(100));
            (due, called, thrown) = ([.. present.Keys], [], 0);

            count.Update(n => n + 1);

            Assert.Equal(due, called);
            Assert.Equal(thrown, Errors.TakeNew().Count);
        }

        void Join(int newcomers)
        {
            foreach (var id in Enumerable.Range(joined, newcomers))
            {
                present[id] = count.Changes.Subscribe(_ => OnCalled(id));
            }

            joined += newcomers;
        }

        void OnCalled(int id)
        {
            called.Add(id);
            if (random.Next(30) == 0)
            {
                Join(random.Next(10));
                Array.ForEach([.. present.Keys.Where(other => other >= id - 40).Take(random.Next(100))], other => Leave(other, id));
            }

            if (random.Next(10) == 0)
            {
                thrown++;
                Boom<int>();
            }
        }

        void Leave(int id, int caller)
        {
            present[id].Dispose();
            present[id].Dispose();
            present.Remove(id);
            due.RemoveAll(other => other == id && other > caller);
        }
    }
}
