using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Queries.Tests;

public class ReleaseTests : QueryTest
{
    [Fact]
    public void Each_entry_is_released_a_time_after_its_last_use()
    {
        var query = Provide();
        var (first, second) = (Loaded(query, 1, "a"), Loaded(query, 2, "b"));
        Pass(1000);
        first.Dispose();
        Pass(100);
        second.Dispose();
        query.InvalidateAll();

        Assert.Equal([2, 1, 1, 0], new[] { 199.0, 1, 99, 1 }.Select(CountAfter));

        int CountAfter(double seconds)
        {
            Pass(seconds);
            return query.Count;
        }
    }

    [Fact]
    public async Task Any_use_begins_the_wait_anew()
    {
        var query = Provide();
        Loaded(query, 1, "a").Dispose();
        Action[] uses = [() => query.Observe(1).Record().Dispose(), () => query.FetchAsync(1), () => query.SetValue(1, "b")];
        foreach (var use in uses)
        {
            Pass(299);
            use();
        }

        Pass(299);
        Assert.Equal("b", await query.FetchAsync(1));
        Assert.Single(Fetches);
    }

    [Fact]
    public async Task With_no_wait_an_entry_goes_with_its_user_who_still_gets_the_value()
    {
        var query = Provide(Calm with { ReleaseAfter = TimeSpan.Zero });
        var awaited = query.FetchAsync(1);
        Fetches[0].SetResult("a");
        Assert.Equal(("a", 0), (await awaited, query.Count));
    }

    [Theory]
    [InlineData(-10_000)]
    [InlineData(long.MaxValue)]
    [InlineData(long.MaxValue / 2)]
    public void An_endless_wait_works_on_the_real_clock(long ticks)
    {
        var query = Provide(new() { ReleaseAfter = new(ticks), StaleAfter = new(ticks) });
        Loaded(query, 1, "a").Dispose();
        Assert.Equal(["Loaded(a)"], Show(query.Observe(1)).Values);
    }

    [Fact]
    public void The_limit_releases_the_longest_unused_and_never_one_in_use_or_being_written()
    {
        var query = Provide(Calm with { MaxEntries = 4 });
        Loaded(query, 1, "observed");
        query.SetValue(2, "written");
        _ = query.MutateAsync(2, value => value, Send);
        query.SetValue(3, "read");
        query.SetValue(4, "forgotten");
        _ = query.FetchAsync(3);

        query.SetValue(5, "new");

        Assert.Equal([1, 2, 3, 5], query.Export().Select(each => each.Key).Order());
    }

    [Fact]
    public void Nothing_holds_a_value_that_was_released_or_reset()
    {
        var query = App.ProvideQuery((List<int> _, CancellationToken _) => Task.FromResult(new object()), Calm);
        var released = UseOnce(query);
        Pass(300);
        GC.Collect();
        Assert.False(released.IsAlive);

        var reset = UseOnce(query);
        App.Reset();
        GC.Collect();
        Assert.False(reset.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseOnce(Query<List<int>, object> query)
    {
        List<int> key = [1];
        using var shown = query.Observe(key).Record();

        // A key that is edited after its use must not strand its entry.
        key.Add(2);
        return new(shown.Values[^1].Value);
    }
}
