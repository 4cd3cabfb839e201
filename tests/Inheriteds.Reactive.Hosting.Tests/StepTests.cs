using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace Inheriteds.Reactive.Hosting.Tests;

public sealed class StepTests : IDisposable
{
    private readonly Log _log = new();
    private readonly FakeTimeProvider _time = new();
    private readonly TaskCompletionSource _go = Signal();

    public void Dispose() => _log.Dispose();

    [Fact]
    public async Task Steps_run_in_order_and_those_after_an_async_one_wait_for_it()
    {
        List<string> ran = [];
        await using var container = With(store => store
            .Session((_, _) => ran.Add("first"))
            .Session(async (_, _) =>
            {
                await _go.Task;
                ran.Add("async");
            })
            .Session((_, _) => ran.Add("sync"))
            .Session((_, _) => Task.Run(() => ran.Add("last"))));

        var ready = Root(container.CreateScope()).Ready();
        Assert.Equal(["first"], ran);
        Assert.False(ready.IsCompleted);
        _go.SetResult();
        await ready;
        Assert.Equal(["first", "async", "sync", "last"], ran);
    }

    [Fact]
    public async Task Synchronous_steps_all_run_at_once_though_a_restore_is_under_way()
    {
        await using var container = With(store => store
            .App((app, _) => app.Provide(1))
            .App((app, _) => app.DelayReady(_go.Task))
            .Session((user, _) => user.DelayReady(_go.Task))
            .Session((user, _) => user.Provide("mine")));

        var root = Root(container.CreateScope());
        Assert.Equal((1, "mine"), (root.Get<int>(), root.Get<string>()));
    }

    [Fact]
    public async Task A_synchronous_app_step_blocks_for_the_work_that_earlier_steps_began()
    {
        Task restore = null;
        await using var container = With(store => store.App((app, _) => app.DelayReady(restore = Restore())).App((app, _) => app.Provide(restore.IsCompleted)));

        Assert.True(await Task.Run(() => container.App().Get<bool>(), Token));

        // On a thread of its own, so that a busy pool cannot make it late.
        static Task Restore() => Task.Factory.StartNew(() => Thread.Sleep(50), Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    [Fact]
    public async Task An_async_step_waits_for_the_work_that_earlier_steps_began()
    {
        var hasRun = false;
        await using var container = With(store => store.App((app, _) => app.DelayReady(_go.Task)).App((_, _) => Task.FromResult(hasRun = true)));

        var ready = container.App().Ready();
        Assert.False(hasRun);
        _go.SetResult();
        await ready;
        Assert.True(hasRun);
    }

    [Fact]
    public async Task A_step_may_wait_for_its_own_root()
    {
        await using var container = With(store => store.Session(async (user, _) =>
        {
            user.DelayReady(_go.Task);
            await user.WhenReady();
            user.Provide(_go.Task.IsCompleted);
        }));

        var root = Root(container.CreateScope());
        _go.SetResult();
        await root.Ready();
        Assert.True(root.Get<bool>());
    }

    [Fact]
    public async Task A_session_made_during_the_apps_steps_waits_for_them_and_sees_all_they_provide()
    {
        await using var container = With(store => store
            .App((app, _) => app.Provide(1))
            .App(async (app, _) =>
            {
                await _go.Task;
                app.Provide(2L);
            })
            .App((app, _) => app.Provide(3m))
            .Session((user, _) => user.Derive(context => $"{context.Of<int>()}{context.Of<long>()}{context.Of<decimal>()}")));

        var root = Root(container.CreateScope());
        var ready = root.Ready();
        Assert.False(ready.IsCompleted);
        _go.SetResult();
        await ready;
        Assert.Equal("123", root.Get<string>());
    }

    [Fact]
    public async Task An_app_step_may_use_a_session_which_gets_the_later_providers_too()
    {
        InheritedScope root = null;
        await using var container = With(store => store
            .App(async (_, services) =>
            {
                await _go.Task;
                await (root = Root(services.CreateScope())).WhenReady();
            })
            .App((app, _) => app.Provide("later")));

        var ready = container.App().Ready();
        _go.SetResult();
        await ready;
        await Until(() => root.Find<string>() == "later");
    }

    [Fact]
    public async Task A_failed_step_fails_every_wait_is_logged_once_and_stops_the_later_steps()
    {
        await using var container = With(store => store
            .Session((user, _) => user.Provide(1))
            .Session(async (_, _) =>
            {
                await Task.Yield();
                throw new FormatException("No such user.");
            })
            .Session((user, _) => user.Provide("later")));

        var root = Root(container.CreateScope());
        await Assert.ThrowsAsync<FormatException>(root.Ready);
        await Assert.ThrowsAsync<FormatException>(root.Ready);
        Assert.Null(root.Find<string>());
        await Until(() => !_log.Errors.IsEmpty);
        Assert.Matches("^Session step 2 of AddInheriteds failed.*No such user", Assert.Single(_log.Errors).Message);
    }

    [Fact]
    public async Task A_failed_app_step_fails_the_sessions()
    {
        await using var container = With(store => store.App((_, _) => Task.FromException(new FormatException())));

        await Assert.ThrowsAsync<FormatException>(Root(container.CreateScope()).Ready);
    }

    [Fact]
    public async Task A_steps_own_timeout_is_a_failure()
    {
        await using var container = With(store => store.App((_, _) => Task.FromCanceled(new CancellationToken(canceled: true))));

        Assert.StartsWith("App step 1", (await Assert.ThrowsAsync<InvalidOperationException>(container.App().Ready)).Message);
    }

    [Fact]
    public void A_lambda_that_only_throws_fails_the_call_that_asked_for_the_root()
    {
        InheritedScope root = null;
        using var container = With(store => store.Session((user, _) => root = user).Session((_, _) => throw new FormatException()));

        Assert.Throws<FormatException>(() => Root(container.CreateScope()));
        Assert.True(root.IsDisposed);
        Assert.Empty(_log.Lines);
    }

    [Fact]
    public async Task A_user_who_leaves_during_a_step_is_no_error()
    {
        var hasRunLater = false;
        await using var container = With(store => store
            .Session(async (user, _) =>
            {
                await _go.Task;
                user.Provide(1);
            })
            .Session((_, _) => hasRunLater = true));

        var request = container.CreateAsyncScope();
        var ready = Root(request).Ready();
        await request.DisposeAsync();
        _go.SetResult();
        await ready;
        Assert.False(hasRunLater);
        Assert.Empty(_log.Lines);
    }

    [Fact]
    public async Task A_step_that_does_not_end_is_named_in_a_warning()
    {
        await using var container = With(store => store.App((_, _) => _go.Task));

        container.App();
        _time.Advance(TimeSpan.FromMinutes(1));
        Assert.StartsWith("App step 1 of AddInheriteds has been running for 10 s", Assert.Single(_log.Lines));
    }

    [Fact]
    public async Task The_apps_steps_have_none_of_the_ambient_state_of_the_user_who_came_first()
    {
        var user = new AsyncLocal<string>();
        List<(string, SynchronizationContext)> seen = [];
        await using var container = With(store => store
            .App((_, _) => seen.Add((user.Value, SynchronizationContext.Current)))
            .App(async (_, _) =>
            {
                await Task.Yield();
                seen.Add((user.Value, SynchronizationContext.Current));
            })
            .Session((root, _) => root.Provide(user.Value)));

        var root = await Task.Run(() =>
        {
            var circuit = new SynchronizationContext();
            SynchronizationContext.SetSynchronizationContext(circuit);
            user.Value = "Ada";
            var root = Root(container.CreateScope());
            Assert.Equal(("Ada", circuit), (user.Value, SynchronizationContext.Current));
            return root;
        });

        await root.Ready();
        Assert.Equal([(null, null), (null, null)], seen);
        Assert.Equal("Ada", root.Get<string>());
    }

    [Fact]
    public void An_app_step_on_a_UI_thread_keeps_that_threads_context()
    {
        SynchronizationContext ui = new(), seen = null;
        using var container = With(store => store.App((_, _) => seen = SynchronizationContext.Current));
        var thread = new Thread(() =>
        {
            SynchronizationContext.SetSynchronizationContext(ui);
            container.App();
        });

        thread.Start();
        thread.Join();
        Assert.Same(ui, seen);
    }

    private ServiceProvider With(Action<InheritedsBuilder> steps) =>
        new ServiceCollection().AddSingleton<ILoggerFactory>(_log).AddSingleton<TimeProvider>(_time).AddInheriteds(steps).Build();
}
