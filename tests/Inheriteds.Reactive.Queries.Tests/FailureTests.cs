using System.Reactive.Subjects;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Queries.Tests;

public class FailureTests : QueryTest
{
    [Fact]
    public void The_defaults_are_those_of_the_manual() =>
        Assert.True(new QueryOptions() is { StaleAfter.Ticks: 0, ReleaseAfter.TotalMinutes: 5, Retries: 3, MaxEntries: null, PollEvery: null });

    [Fact]
    public void Retries_double_from_a_second_to_thirty_with_jitter()
    {
        List<DateTimeOffset> times = [];
        var query = App.ProvideQuery(
            (int _, CancellationToken _) =>
            {
                times.Add(Clock.Now);
                return Task.FromException<string>(Offline);
            },
            Calm with { Retries = 8 });
        var shown = Show(query.Observe(1));
        Pass(1000);

        var waits = times.Zip(times.Skip(1), (earlier, later) => (later - earlier).TotalSeconds).ToList();
        Assert.Equal([1, 2, 4, 8, 16, 30, 30, 30], waits, (double most, double wait) => wait <= most && wait >= most * 0.749);
        Assert.True(waits.TakeLast(3).Distinct().Count() > 1);
        Assert.Equal(["Loading", "Failed(Offline)"], shown.Values);
    }

    [Fact]
    public async Task The_predicate_stops_the_retries()
    {
        var awaited = Provide(Calm with { Retries = 5, ShouldRetry = error => error is IOException, RetryDelay = retry => TimeSpan.FromSeconds(10 * retry) }).FetchAsync(1);
        Fetches[0].SetException(Offline);
        Pass(10);
        Fetches[1].SetException(new KeyNotFoundException());
        Pass(1000);

        await Assert.ThrowsAsync<KeyNotFoundException>(() => awaited);
        Assert.Equal(2, Fetches.Count);
    }

    [Fact]
    public void A_predicate_that_throws_fails_the_fetch()
    {
        var shown = Provide(Calm with { Retries = 1, ShouldRetry = _ => Boom<bool>() }).Observe(1).Record();
        Fetches[0].SetException(Offline);
        Assert.Equal(["Offline", "Boom"], Assert.IsType<AggregateException>(shown.Values[^1].Error).InnerExceptions.Select(error => error.Message));
    }

    [Fact]
    public void A_back_off_is_cut_short_by_an_invalidation_or_a_signal_and_ended_by_leaving()
    {
        using var online = new Subject<bool>();
        var query = Provide(Calm with { Retries = 3 });
        query.RefetchOn(online);
        var shown = Show(query.Observe(1));
        Fetches[0].SetException(Offline);
        query.Invalidate(1);
        Fetches[1].SetException(Offline);
        online.OnNext(true);
        Fetches[2].SetException(Offline);
        shown.Dispose();
        Pass(1000);
        Assert.Equal(3, Fetches.Count);
    }

    [Fact]
    public void A_failed_refetch_keeps_the_value_and_the_next_user_tries_again()
    {
        var query = Provide();
        var shown = Loaded(query, 1, "a");
        query.Invalidate(1);
        Fetches[1].SetException(Offline);
        Assert.True(query.Peek(1) is { Value: "a", IsLoading: false, Error: IOException });

        shown.Dispose();
        Assert.Equal(["Reloading(a)"], Show(query.Observe(1)).Values);
    }

    [Fact]
    public void A_fetch_that_throws_times_out_or_gives_no_task_harms_no_other_entry()
    {
        var query = App.ProvideQuery(
            (int key, CancellationToken _) => key switch
            {
                0 => Boom<Task<string>>(),
                1 => Task.FromCanceled<string>(new(canceled: true)),
                2 => null,
                _ => Task.FromResult<string>(null),
            },
            Calm);
        var states = Enumerable.Range(0, 4).Select(key => query.Observe(key).Record().Values[^1]).ToList();

        Assert.Equal([typeof(FormatException), typeof(TaskCanceledException), typeof(InvalidOperationException), null], states.Select(state => state.Error?.GetType()));
        Assert.True(states[3] is { HasValue: true, Value: null });
    }

    [Fact]
    public void A_feedback_loop_is_stopped_and_the_entry_recovers()
    {
        using var root = new InheritedScope(new() { FeedbackLimit = 50 });
        var (errors, count) = (root.Errors.Record(), 0);
        var query = root.ProvideQuery((int _, CancellationToken _) => Task.FromResult(++count), Calm);
        var shown = query.Observe(1).Record();
        using (query.Observe(1).Subscribe(_ => query.Invalidate(1)))
        {
            Assert.NotEmpty(errors.Values);
        }

        query.Invalidate(1);
        Assert.Equal($"Loaded({count})", shown.Values[^1].ToString());
    }

    [Fact]
    public void No_task_is_left_with_an_unobserved_exception()
    {
        var (error, unobserved) = (new FormatException(), 0);
        void Count(object sender, UnobservedTaskExceptionEventArgs e) => unobserved += e.Exception.Flatten().InnerExceptions.Count(each => each == error);
        TaskScheduler.UnobservedTaskException += Count;
        FailEveryWay(error);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        TaskScheduler.UnobservedTaskException -= Count;
        Assert.Equal(0, unobserved);
    }

    [Fact]
    public void Options_that_make_no_sense_are_refused_by_name()
    {
        var before = TimeSpan.FromSeconds(-1);
        Assert.Throws<ArgumentOutOfRangeException>("StaleAfter", () => Calm with { StaleAfter = before });
        Assert.Throws<ArgumentOutOfRangeException>("ReleaseAfter", () => Calm with { ReleaseAfter = before });
        Assert.Throws<ArgumentOutOfRangeException>("PollEvery", () => Calm with { PollEvery = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>("Retries", () => Calm with { Retries = -1 });
        Assert.Throws<ArgumentOutOfRangeException>("MaxEntries", () => Calm with { MaxEntries = 0 });
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FailEveryWay(Exception error)
    {
        var query = Provide();
        query.Observe(1).Record().Dispose();
        query.Prefetch(2);
        _ = query.FetchAsync(3);
        Fetches.ForEach(call => call.SetException(error));
        Fetches.Clear();
        query.SetValue(4, "a");
        _ = query.MutateAsync(4, _ => throw error, Send);
        _ = query.MutateAsync(4, value => value, _ => Task.FromException(error));
    }
}
