using System.Reactive.Linq;

namespace Inheriteds.Reactive.Tests;

public class AsyncProviderTests : StoreTest
{
    private readonly List<(int Input, TaskCompletionSource<string> Answer, CancellationToken Token)> _loads = [];

    [Fact]
    public async Task A_new_input_cancels_the_load_and_its_late_answer_is_discarded()
    {
        var input = App.Provide(1);
        var provider = Provide();
        var (seen, loaded) = (provider.Select(state => state.ToString()).Record(), provider.WhenLoaded(TestContext.Current.CancellationToken));
        input.Set(2);
        Assert.True(_loads[0].Token.IsCancellationRequested);
        _loads[1].Answer.SetResult("two");
        _loads[0].Answer.SetResult("one");
        input.Set(3);
        Assert.Equal(["Loading", "Loaded(two)", "Reloading(two)"], seen.Values);
        Assert.Equal("two", await loaded);
    }

    [Fact]
    public async Task A_failure_is_a_value_and_a_refresh_recovers()
    {
        _ = App.Provide(1);
        var provider = Provide();
        _loads[0].Answer.SetException(new FormatException("down"));
        Assert.Equal("down", App.Get<AsyncValue<string>>().Match(() => "", value => value, error => error.Message));
        await Assert.ThrowsAsync<FormatException>(() => provider.WhenLoaded(TestContext.Current.CancellationToken));
        Assert.Throws<FormatException>(() => App.Batch(() =>
        {
            provider.Refresh();
            Boom<int>();
        }));
        provider.Refresh();
        Assert.Equal(2, _loads.Count);
        _loads[1].Answer.SetResult("up");
        Assert.Equal("Loaded(up)", provider.Value.ToString());
    }

    [Fact]
    public async Task Disposal_cancels_the_load_and_the_wait()
    {
        _ = App.Provide(1);
        var loaded = Provide().WhenLoaded(TestContext.Current.CancellationToken);
        App.Dispose();
        Assert.True(_loads[0].Token.IsCancellationRequested);
        await Assert.ThrowsAsync<TaskCanceledException>(() => loaded);
    }

    [Fact]
    public void Reset_drops_the_value_and_loads_again()
    {
        App.Provide(1);
        var provider = Provide();
        _loads[0].Answer.SetResult("one");
        App.Reset();
        Assert.Equal(("Loading", 2), (provider.Value.ToString(), _loads.Count));
    }

    [Fact]
    public void The_load_runs_outside_the_gate_and_may_throw_at_once()
    {
        var log = Number(0);
        var provider = App.ProvideAsync(_ => 1, (_, _) => log.Set(1) ? Boom<Task<string>>() : null);
        Assert.Equal(("Failed(Boom)", 1), (provider.Value.ToString(), log.Value));
    }

    [Fact]
    public void A_debounce_waits_for_the_input_to_rest()
    {
        var marbles = new MarbleTest();
        marbles.Drive(App.Provide(0), "-12-3-----4");
        var provider = App.ProvideAsync(c => c.Of<int>(), (x, _) => Task.FromResult(x), new() { Debounce = marbles.Frames(3), Scheduler = marbles.Scheduler });
        marbles.Expect(provider.ValueOf(state => state.Value), "0------3-----4");
        marbles.Run();
    }

    [Fact]
    public void No_failed_load_or_wait_is_left_unobserved()
    {
        var (failure, unobserved) = (new FormatException(), 0);
        EventHandler<UnobservedTaskExceptionEventArgs> count = (_, e) => unobserved += e.Exception.InnerExceptions.Contains(failure) ? 1 : 0;
        TaskScheduler.UnobservedTaskException += count;
        FailAnOvertakenAndACurrentLoad(failure);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        TaskScheduler.UnobservedTaskException -= count;
        Assert.Equal(0, unobserved);
    }

    private void FailAnOvertakenAndACurrentLoad(Exception failure)
    {
        var input = App.Provide(1);
        var provider = Provide();
        input.Set(2);
        _loads.ForEach(load => load.Answer.SetException(failure));
        _loads.Clear();
        Assert.True(provider.WhenLoaded(CancellationToken.None).IsFaulted);
    }

    private AsyncProvider<string> Provide() => App.ProvideAsync(c => c.Of<int>(), (input, token) =>
    {
        _loads.Add((input, new(), token));
        return _loads[^1].Answer.Task;
    });
}
