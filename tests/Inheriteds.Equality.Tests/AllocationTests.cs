using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Tests;

public class AllocationTests
{
    [Fact]
    public void An_order_of_1000_lines_is_compared_without_allocating() =>
        AllocatesNothing(() => new Order(1, [.. Enumerable.Range(0, 1_000).Select(i => new Line($"Item {i}", i, i * 1.5m, [$"Tag {i}"]))]));

    [Fact]
    public void Typed_collections_and_tuples_are_compared_without_allocating()
    {
        AllocatesNothing(() => Enumerable.Range(0, 200).Select(i => new[] { 1.5, i }).ToList());
        AllocatesNothing(() => new List<(int, DayOfWeek)> { (1, DayOfWeek.Monday) });
        AllocatesNothing(() => new[] { 1 }.AsMemory());
        AllocatesNothing(() => new ReadOnlyMemory<int>([1]));
        AllocatesNothing(() => new HashSet<int> { 1, 2 });
        AllocatesNothing(() => new Dictionary<string, int> { ["a"] = 1 });
    }

    [Fact]
    public void No_pooled_buffer_keeps_an_item_alive()
    {
        var item = CompareAndForget();
        GC.Collect();
        Assert.False(item.IsAlive);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference CompareAndForget()
        {
            var box = new Box(1);
            Assert.True(DeepEquals(new HashSet<Box> { box }, new HashSet<Box> { box }));
            return new(box);
        }
    }

    private static void AllocatesNothing<T>(Func<T> make)
    {
        var (a, b) = (make(), make());
        Assert.True(Compare());

        // A collection on another thread may empty the array pool, so the least of a few tries counts.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Compare();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));

        bool Compare() => DeepEquals(a, b) && EqualoneComparer.Strict<T>().Equals(a, b);
    }

    private sealed record Line(string Name, int Quantity, decimal Price, ImmutableArray<string> Tags);

    private sealed record Order(int Id, ImmutableList<Line> Lines);
}
