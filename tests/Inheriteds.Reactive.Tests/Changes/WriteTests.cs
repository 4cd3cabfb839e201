namespace Inheriteds.Reactive.Tests;

/// <summary>Writes alone and in batches: what is counted, what is dropped and what is refused.</summary>
public class WriteTests : StoreTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_write_that_changes_the_value_is_counted_with_or_without_dependents(bool hasDependent)
    {
        var count = Number(0);
        if (hasDependent)
        {
            App.Compute(c => c.Of(count));
        }

        Array.ForEach([1, 1, 2], x => count.Set(x));
        Assert.Equal(2, count.WriteCount);
    }

    [Theory]
    [InlineData(new[] { 1, 0 })]
    [InlineData(new[] { 1, 2, 0 })]
    [InlineData(new[] { 1, 0, 1, 0 })]
    public void A_batch_that_ends_where_it_began_tells_nobody_however_many_writes_it_took(int[] values)
    {
        var count = Number(0);
        var seen = count.Record();
        App.Batch(() => Array.ForEach(values, x => count.Set(x)));
        Assert.Equal([0], seen.Values);
    }

    [Fact]
    public void A_provider_written_in_a_nested_batch_can_then_be_written_in_a_plain_one()
    {
        var count = Number(0);
        var seen = count.Record();
        App.Batch(() => App.Batch(() => count.Set(1)));
        App.Batch(() => count.Set(2));
        Assert.Equal([0, 1, 2], seen.Values);
    }

    [Fact]
    public void A_dependency_function_is_still_pure_after_a_batch_was_undone()
    {
        var (count, other) = (Number(0), Number(0));
        App.Compute(c => c.Of(count) == 1 && other.Set(1));
        Assert.Throws<FormatException>(() => App.Batch(Boom<int>));
        count.Set(1);
        Assert.Contains("must be pure", TakeError().Exception.Message);
        Assert.Equal(0, other.Value);
    }

    [Fact]
    public void An_update_function_is_told_what_it_may_not_do_and_what_to_do_instead()
    {
        var (count, total) = (Number(0), App.Provide(0, new() { Name = "total" }));
        Assert.Matches("write to total .* pure.*use Batch", RefusalOf(() => count.Update(_ => total.Set(1) ? 1 : 0)));
        Assert.Matches("write to a batch .* pure", RefusalOf(() => count.Update(_ => App.Batch(() => 1))));
        Assert.Matches("subscribe .* before or after the change", RefusalOf(() => count.Update(_ => total.Record().Values[0])));
    }

    [Fact]
    public void A_batch_is_told_that_another_roots_provider_or_batch_must_wait()
    {
        using var other = new InheritedScope();
        var total = other.Provide(0, new() { Name = "total" });
        Assert.Matches("write to total .* another root.*after this change", RefusalOf(() => App.Batch(() => total.Set(1))));
        Assert.Matches("write to a batch .* another root", RefusalOf(() => App.Batch(() => other.Batch(() => 1))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_steady_stream_of_writes_allocates_nothing(bool hasDependent)
    {
        var (count, last) = (Number(0), 0);
        InheritedDataProvider<int> heard = hasDependent ? App.Compute(c => c.Of(count)) : count;
        heard.Subscribe(x => last = x);
        count.Set(-1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 1; i <= 10_000; i++)
        {
            count.Set(i);
        }

        // Less than a byte a write: the runtime may allocate a little while it recompiles the loop.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 9_999);
        Assert.Equal(10_000, last);
    }

    private static string RefusalOf(Action action) => Assert.Throws<InvalidOperationException>(action).Message;
}
