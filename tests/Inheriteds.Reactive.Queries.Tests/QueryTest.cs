using System.Reactive.Linq;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Queries.Tests;

/// <summary>A call to a server, which the test answers.</summary>
public sealed class ServerCall<T>(object key, CancellationToken token) : TaskCompletionSource<T>
{
    public object Key => key;

    public bool IsCancelled => token.IsCancellationRequested;
}

/// <summary>A virtual clock, and a server whose fetches and writes wait for the test.</summary>
public abstract class QueryTest : StoreTest
{
    protected static TimeSpan Never => Timeout.InfiniteTimeSpan;

    protected static TimeSpan Patience { get; } = TimeSpan.FromSeconds(60);

    protected static IOException Offline { get; } = new("Offline");

    protected TestScheduler Clock { get; } = new();

    protected List<ServerCall<string>> Fetches { get; } = [];

    protected List<ServerCall<bool>> Sends { get; } = [];

    /// <summary>Never stale, and no retries, so that a test has only the fetches that it causes.</summary>
    protected QueryOptions Calm => new() { Scheduler = Clock, StaleAfter = Never, Retries = 0 };

    protected static Recorder<string> Show<T>(IObservable<AsyncValue<T>> states) => states.Select(state => state.ToString()).Record();

    protected Query<int, string> Provide(QueryOptions options = null) => App.ProvideQuery<int, string>(Fetch, options ?? Calm);

    protected Task<string> Fetch<TKey>(TKey key, CancellationToken token)
    {
        Fetches.Add(new(key, token));
        return Fetches[^1].Task;
    }

    protected Task Send(CancellationToken token)
    {
        Sends.Add(new(null, token));
        return Sends[^1].Task;
    }

    protected void Pass(double seconds) => Clock.AdvanceBy(TimeSpan.FromSeconds(seconds).Ticks);

    /// <summary>Observes the key and answers its fetch. The recorder has nothing new.</summary>
    protected Recorder<string> Loaded(Query<int, string> query, int key, string value)
    {
        var shown = Show(query.Observe(key));
        Fetches[^1].SetResult(value);
        Assert.Equal(["Loading", $"Loaded({value})"], shown.TakeNew());
        return shown;
    }
}
