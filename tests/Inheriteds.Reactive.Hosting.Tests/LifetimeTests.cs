using Inheriteds.Reactive.Persistence;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Inheriteds.Reactive.Hosting.Tests;

public sealed class LifetimeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_service_that_was_registered_earlier_adds_to_the_stored_value(bool concurrently)
    {
        var storage = await SlowStorage.Holding("count", 1000);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.Configure<HostOptions>(options => options.ServicesStartConcurrently = concurrently).AddHostedService<Adder>();
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Provide(0).Persist("count", storage.Options)));

        using (var host = builder.Build())
        {
            await host.StartAsync(Token);
            await host.StopAsync(Token);
        }

        Assert.Equal(1001, storage["count"]);
    }

    [Fact]
    public async Task An_earlier_services_first_phase_also_finds_the_app_ready()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddHostedService<EarlyAdder>().AddInheriteds(store => store.App(async (app, _) =>
        {
            await Task.Delay(50);
            app.Provide(1);
        }));

        using var host = builder.Build();
        await host.StartAsync(Token);
        Assert.Equal(2, host.Services.App().Get<int>());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_failed_step_stops_the_host_before_any_service_starts(bool concurrently)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.Configure<HostOptions>(options => options.ServicesStartConcurrently = concurrently).AddHostedService<Adder>();
        builder.Services.AddInheriteds(store => store.App(async (app, _) =>
        {
            app.Provide(0);
            await Task.Yield();
            throw new FormatException();
        }));

        using var host = builder.Build();
        await Assert.ThrowsAsync<FormatException>(() => host.StartAsync(Token));
        Assert.Equal(0, host.Services.App().Get<int>());
    }

    [Fact]
    public async Task The_hosts_startup_timeout_ends_the_wait()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.Configure<HostOptions>(options => options.StartupTimeout = TimeSpan.FromMilliseconds(50));
        builder.Services.AddInheriteds(store => store.App((app, _) => Task.Delay(Timeout.Infinite, app.DisposalToken)));

        using var host = builder.Build();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => host.StartAsync(Token).WaitAsync(Patience, Token));
    }

    [Fact]
    public async Task An_async_step_sees_what_an_earlier_step_restores()
    {
        var storage = await SlowStorage.Holding("count", 1000);
        await using var container = new ServiceCollection().AddInheriteds(store => store
            .App((app, _) => app.Provide(0).Persist("count", storage.Options))
            .Session((user, _) => Task.FromResult(user.Provide($"saw {user.Get<int>()}")))).Build();

        var root = Root(container.CreateScope());
        await root.Ready();
        Assert.Equal("saw 1000", root.Get<string>());
    }

    [Fact]
    public async Task A_hundred_scopes_and_the_app_end_without_blocking_and_miss_no_save()
    {
        var (storage, written, users) = (new SlowStorage(), Signal(), 0);
        storage.BeforeWrite = () => written.Task;
        var container = new ServiceCollection().AddInheriteds(store => store
            .App((app, _) => app.Provide(0, new() { Key = "app" }).Persist("app", storage.Options))
            .Session((user, _) => user.Provide(0).Persist($"user{users++}", storage.Options))).Build();
        var scopes = Enumerable.Range(0, 100).Select(_ => container.CreateAsyncScope()).ToList();
        await Task.WhenAll(scopes.Select(scope => Root(scope).Ready()));
        scopes.ForEach(scope => Root(scope).Update<int>(_ => 7));
        container.App().Update<int>(_ => 8, "app");

        // No save can end before all of these calls have returned.
        List<Task> ends = [.. scopes.Select(scope => scope.DisposeAsync().AsTask()), container.DisposeAsync().AsTask()];
        Assert.DoesNotContain(ends, end => end.IsCompleted);
        written.SetResult();
        await Task.WhenAll(ends).WaitAsync(Patience, Token);

        Assert.All(Enumerable.Range(0, 100), user => Assert.Equal(7, storage[$"user{user}"]));
        Assert.Equal(8, storage["app"]);
    }

    [Fact]
    public async Task A_root_ends_before_a_service_that_its_step_asked_for_after_an_await()
    {
        var (go, wasOpenAtEnd) = (Signal(), false);
        await using var container = new ServiceCollection().AddScoped(_ => new MemoryStream()).AddInheriteds(store => store.Session(async (user, services) =>
        {
            await go.Task;
            var database = services.GetRequiredService<MemoryStream>();
            user.DisposalToken.Register(() => wasOpenAtEnd = database.CanWrite);
        })).Build();

        await using (var request = container.CreateAsyncScope())
        {
            var ready = Root(request).Ready();
            go.SetResult();
            await ready;
        }

        Assert.True(wasOpenAtEnd);
    }

    private sealed class Adder(AppScope app) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => Task.FromResult(app.Scope.Update<int>(count => count + 1));

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    private sealed class EarlyAdder(AppScope app) : IHostedLifecycleService
    {
        public Task StartingAsync(CancellationToken cancellationToken) => Task.FromResult(app.Scope.Update<int>(count => count + 1));

        public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
