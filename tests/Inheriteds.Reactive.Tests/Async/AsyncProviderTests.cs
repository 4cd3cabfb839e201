using System.Reactive.Linq;
using Microsoft.Reactive.Testing;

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
        App.Provide(1);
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
        App.Provide(1);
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
    public void A_refresh_does_not_wait_out_the_debounce_and_disposal_ends_the_wait()
    {
        var (input, clock) = (App.Provide(1), new TestScheduler());
        var provider = Provide(options: new() { Debounce = TimeSpan.FromSeconds(1), Scheduler = clock });
        input.Set(2);
        provider.Refresh();
        input.Set(3);
        provider.Dispose();
        clock.Start();
        Assert.Equal([1, 2], _loads.Select(load => load.Input));
        Assert.Throws<ObjectDisposedException>(provider.Refresh);
    }

    [Fact]
    public void A_batch_that_moves_the_input_and_refreshes_starts_one_load()
    {
        var input = App.Provide(1);
        var provider = Provide();
        App.Batch(() =>
        {
            input.Set(2);
            provider.Refresh();
            input.Set(3);
        });
        Assert.Equal([1, 3], _loads.Select(load => load.Input));
    }

    [Fact]
    public void An_answer_that_arrives_while_its_input_is_being_replaced_is_discarded()
    {
        var input = App.Provide(1);
        var seen = Provide().Select(state => state.ToString()).Record();
        App.Batch(() => input.Set(2) && _loads[0].Answer.TrySetResult("one"));
        _loads[1].Answer.SetResult("two");
        Assert.Equal(["Loading", "Loaded(two)"], seen.Values);
    }

    [Fact]
    public void An_addition_that_fails_neither_starts_a_load_nor_cancels_one()
    {
        App.Provide(1);
        var page = App.CreateChild();
        var provider = Provide(page);
        var failing = new InheritedProvider<long>(0, With(ProviderDependency.On(provider, (long _, AsyncValue<string> _) => Boom<long>())));
        Assert.Throws<FormatException>(() => page.AddRange(new InheritedProvider<int>(2), failing));
        Assert.Throws<DependencyCycleException>(() => page.Derive(c => c.Of(provider).IsLoading ? 3 : 4));
        var (input, answer, token) = Assert.Single(_loads);
        answer.SetResult("one");
        Assert.Equal((1, false, "Loaded(one)"), (input, token.IsCancellationRequested, provider.Value.ToString()));
    }

    [Fact]
    public void A_cancellation_callback_that_throws_is_reported_and_the_next_load_starts()
    {
        var input = App.Provide(1);
        Provide();
        _loads[0].Token.Register(() => Boom<int>());
        input.Set(2);
        Assert.Equal((ErrorStage.Disposal, 2), (TakeError().Stage, _loads[^1].Input));
    }

    [Fact]
    public void A_failure_keeps_the_last_value_and_the_next_load_clears_the_error()
    {
        var input = App.Provide(1);
        var seen = Provide().Select(state => (state.IsLoading, state.HasValue, state.Value, state.Error?.GetType())).Record();
        _loads[0].Answer.SetResult("one");
        input.Set(2);
        _loads[1].Answer.SetCanceled(CancellationToken.None);
        input.Set(3);
        Assert.Equal(
            [
                (true, false, null, null),
                (false, true, "one", null),
                (true, true, "one", null),
                (false, true, "one", typeof(TaskCanceledException)),
                (true, true, "one", null),
            ],
            seen.Values);
    }

    [Fact]
    public async Task A_token_ends_the_wait_and_not_the_load()
    {
        App.Provide(1);
        using var impatience = new CancellationTokenSource();
        var loaded = Provide().WhenLoaded(impatience.Token);
        await impatience.CancelAsync();
        await Assert.ThrowsAsync<TaskCanceledException>(() => loaded);
        Assert.False(_loads[0].Token.IsCancellationRequested);
    }

    [Fact]
    public void Waiting_inside_a_batch_is_refused_and_never_gives_the_old_inputs_value()
    {
        var input = App.Provide(1);
        var provider = Provide();
        _loads[0].Answer.SetResult("one");
        App.Batch(() =>
        {
            input.Set(2);
            Refused("Cannot wait for a load", () => provider.WhenLoaded(CancellationToken.None));
        });
    }

    [Fact]
    public void Its_options_name_it_and_put_it_in_the_hub()
    {
        App.Provide(1);
        List<string> updates = [];
        var provider = Provide(App.CreateChild(), new() { HubEntry = true, Key = "key", Name = "name", OnUpdate = change => updates.Add($"{change.Current}") });
        _loads[0].Answer.SetResult("one");
        Assert.Equal(("name", "one"), (provider.Name, App.Get<AsyncValue<string>>("key").Value));
        Assert.Equal(["Loaded(one)"], updates);
    }

    [Fact]
    public void A_load_with_no_input_runs_again_on_a_refresh_and_keeps_its_value_meanwhile()
    {
        var provider = App.ProvideAsync(token => Load(0, token));
        var seen = provider.Select(state => state.ToString()).Record();
        _loads[0].Answer.SetResult("old");
        provider.Refresh();
        _loads[1].Answer.SetResult("new");
        Assert.Equal(["Loading", "Loaded(old)", "Reloading(old)", "Loaded(new)"], seen.Values);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        Assert.Throws<ArgumentNullException>("dependency", () => App.ProvideAsync<int, int>(null, (x, _) => Task.FromResult(x)));
        Assert.Throws<ArgumentNullException>("load", () => App.ProvideAsync<int, int>(_ => 1, null));
        Assert.Throws<ArgumentNullException>("load", () => App.ProvideAsync<int>(null));
        Assert.Throws<ArgumentOutOfRangeException>("Debounce", () => new AsyncProviderOptions<int> { Debounce = TimeSpan.FromTicks(-1) });
        Assert.Contains("returned null", App.ProvideAsync<int, int>(_ => 1, (_, _) => null).Value.Error.Message);
    }

    [Fact]
    public void No_failed_load_or_wait_is_left_unobserved()
    {
        var (failure, unobserved) = (new FormatException(), 0);
        EventHandler<UnobservedTaskExceptionEventArgs> count = (_, e) => unobserved += e.Exception.InnerExceptions.Contains(failure) ? 1 : 0;
        TaskScheduler.UnobservedTaskException += count;
        FailAnOvertakenAndACurrentLoad(failure);
        CollectAllGarbage();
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

    private AsyncProvider<string> Provide(InheritedScope scope = null, AsyncProviderOptions<string> options = null) =>
        (scope ?? App).ProvideAsync(c => c.Of<int>(), Load, options);

    private Task<string> Load(int input, CancellationToken token)
    {
        _loads.Add((input, new(), token));
        return _loads[^1].Answer.Task;
    }
}
