using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

public class WhenMatchesTests : StoreTest
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private int Subscribers => App.Inspect().Providers.Sum(provider => provider.SubscriberCount);

    [Fact]
    public async Task It_gives_the_current_value_or_the_first_that_matches_and_unsubscribes()
    {
        var count = App.Provide(1);
        var (now, later) = (count.WhenMatches(n => n > 0, Token), count.WhenMatches(n => n > 2, Token));
        Assert.Equal((true, false), (now.IsCompleted, later.IsCompleted));
        count.Set(2);
        count.Set(3);
        count.Set(4);
        Assert.Equal((1, 3, 0), (await now, await later, Subscribers));
    }

    [Fact]
    public async Task The_code_after_it_may_block_on_a_later_delivery()
    {
        var (ready, count) = (App.Provide(false), App.Provide(0));
        using var heard = count.Record();
        var waiter = ready.WhenMatches(isReady => isReady, Token).ContinueWith(
            _ => count.Set(1) && App.WhenDelivered().Wait(TimeSpan.FromSeconds(30)), Token, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        ready.Set(true);
        Assert.True(await waiter);
        Assert.Equal([0, 1], heard.Values);
    }

    [Fact]
    public async Task It_is_cancelled_by_its_token_or_by_disposal()
    {
        var count = App.Provide(0);
        using var source = new CancellationTokenSource();
        var cancelled = count.WhenMatches(n => n > 0, source.Token);
        await source.CancelAsync();
        Assert.Equal((true, true, 0), (cancelled.IsCanceled, count.WhenMatches(_ => true, source.Token).IsCanceled, Subscribers));

        var orphaned = count.ValueOf(n => n + 1).WhenMatches(n => n > 1, Token);
        count.Dispose();
        Assert.True(orphaned.IsCanceled);
    }

    [Fact]
    public async Task It_fails_with_its_predicate_or_its_stream()
    {
        var count = App.Provide(0);
        await Assert.ThrowsAsync<FormatException>(() => count.WhenMatches(_ => Boom<bool>(), Token));
        await Assert.ThrowsAsync<DivideByZeroException>(() => count.ValueOf(n => 1 / n).WhenMatches(_ => true, Token));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Observable.Return(1).WhenMatches(n => n > 1, Token));
        Assert.Equal(0, Subscribers);
    }
}
