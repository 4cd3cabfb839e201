using System.Reactive.Subjects;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Inheriteds.Reactive.Hosting.Tests;

public sealed class HostingTests
{
    private readonly IServiceCollection _services = new ServiceCollection().AddInheriteds(store => store.App((app, _) => app.Provide(1)));

    [Fact]
    public async Task Users_share_app_state_and_nothing_else_and_end_with_their_DI_scope()
    {
        _services.AddInheriteds(store => store.Session((user, _) => user.Provide("", new() { HubEntry = true })));
        using var container = Build();
        var request = container.CreateScope();
        var (a, b) = (Root(request), Root(container.CreateScope()));
        a.Update<string>(_ => "mine");
        a.Update<int>(_ => 2);
        await b.WhenDelivered();
        Assert.Equal((2, ""), (b.Get<int>(), b.Get<string>()));
        Assert.Null(container.GetRequiredService<AppScope>().Scope.Find<string>());
        request.Dispose();
        Assert.Equal((true, false), (a.IsDisposed, b.IsDisposed));
    }

    [Fact]
    public async Task One_users_blocked_subscriber_delays_no_other()
    {
        using var container = Build();
        var heard = new TaskCompletionSource();
        var stuck = Root(container.CreateScope());
        stuck.Of<int>().Subscribe(value => Assert.True(value == 1 || heard.Task.Wait(Patience)));
        Root(container.CreateScope()).ValueOf((int value) => value == 3).Subscribe(last => _ = last && heard.TrySetResult());
        var app = container.GetRequiredService<AppScope>().Scope;
        await Task.Run(() => app.Update<int>(_ => 2) && app.Update<int>(_ => 3), Token).WaitAsync(Patience / 2, Token);
        await heard.Task.WaitAsync(Patience / 2, Token);
    }

    [Fact]
    public async Task A_host_builds_the_app_root_as_it_starts()
    {
        var handle = new InheritedProvider<int>(1);
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddInheriteds(store => store.App((app, _) => app.Add(handle)));
        using var host = builder.Build();
        await host.StartAsync(Token);
        Assert.True(handle.Set(2));
    }

    [Fact]
    public async Task An_app_step_that_asks_for_the_app_root_through_a_service_is_told_so()
    {
        _services.AddSingleton<AppClient>().AddInheriteds(store => store.App((app, services) => app.Provide(services.GetRequiredService<AppClient>())));
        var container = Build();
        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => Task.Run(container.GetRequiredService<AppScope>, Token).WaitAsync(Patience, Token));
        Assert.Contains("the AppScope that it is setting up", error.Message);
        await container.DisposeAsync();
    }

    [Fact]
    public void A_session_step_that_asks_for_the_users_root_through_a_service_is_told_so()
    {
        _services.AddScoped<UserClient>().AddInheriteds(store => store.Session((user, services) => user.Provide(services.GetRequiredService<UserClient>())));
        using var container = Build();
        var error = Assert.Throws<InvalidOperationException>(() => Root(container.CreateScope()));
        Assert.Contains("the InheritedScope that it is setting up", error.Message);
    }

    [Fact]
    public void A_session_starts_without_an_app_provider_that_is_disposed_meanwhile()
    {
        using var container = Build();
        var app = container.GetRequiredService<AppScope>().Scope;
        var keys = new[] { new Tripwire(), new Tripwire(), new Tripwire() };
        var providers = Array.ConvertAll(keys, key => app.Provide("", new() { Key = key }));
        Array.ForEach(keys, key => key.OnCompared = () => Array.ForEach(providers, provider => provider.Dispose()));

        var root = Root(container.CreateScope());

        Assert.All(providers, provider => Assert.True(provider.IsDisposed));
        Assert.Equal(1, root.Get<int>());
    }

    [Fact]
    public void Errors_are_logged()
    {
        var log = new Log();
        _services.AddSingleton<ILoggerFactory>(log);
        using var container = Build();
        var root = Root(container.CreateScope());
        var text = root.Provide("");
        text.Changes.Subscribe(_ => throw new FormatException());
        text.Set("a");
        Assert.Equal(["Subscriber error of provider String in scope session"], log.Lines);
    }

    [Fact]
    public void An_error_of_no_provider_is_logged_with_its_scope_alone()
    {
        var log = new Log();
        _services.AddSingleton<ILoggerFactory>(log);
        using var container = Build();
        Root(container.CreateScope()).ReportError(new IOException(), stage: ErrorStage.Source);
        Assert.Equal(["Source error in scope session"], log.Lines);
    }

    [Fact]
    public void Options_feed_a_provider()
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new("Size", "1")]).Build();
        _services.Configure<Paging>(configuration).AddInheriteds(store => store.App((app, services) => app.ProvideOptions(services.GetRequiredService<IOptionsMonitor<Paging>>())));
        using var container = Build();
        var app = container.GetRequiredService<AppScope>().Scope;
        configuration["Size"] = "2";
        configuration.Reload();
        Assert.Equal(2, app.Get<Paging>().Size);
    }

    [Fact]
    public void Options_take_a_comparer_and_the_default_name_is_no_name()
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new("Size", "1")]).Build();
        using var container = _services.Configure<Paging>(configuration).Configure<Paging>("named", configuration).Build();
        var monitor = container.GetRequiredService<IOptionsMonitor<Paging>>();
        var bySign = EqualityComparer<Paging>.Create((a, b) => Math.Sign(a.Size) == Math.Sign(b.Size));
        using var scope = new InheritedScope();
        var unnamed = scope.ProvideOptions(monitor, comparer: bySign);
        var named = scope.ProvideOptions(monitor, "named", bySign);

        configuration["Size"] = "2";
        configuration.Reload();
        Assert.Equal((1, 1), (unnamed.Value.Size, named.Value.Size));
        configuration["Size"] = "-2";
        configuration.Reload();
        Assert.Equal((-2, -2), (scope.Get<Paging>().Size, scope.Get<Paging>("named").Size));
        Assert.Null(scope.CreateChild().ProvideOptions(monitor, Options.DefaultName).Key);
        Assert.Null(scope.CreateChild().ProvideOptions(monitor, null).Key);
    }

    [Fact]
    public async Task A_slow_reader_keeps_the_latest_values_and_cancelling_unsubscribes()
    {
        var source = new BehaviorSubject<int>(0);
        using var stop = new CancellationTokenSource();
        await using var reader = source.ReadAllAsync(capacity: 2, stop.Token).GetAsyncEnumerator(Token);
        await reader.MoveNextAsync();
        Array.ForEach([1, 2, 3, 4], source.OnNext);
        await reader.MoveNextAsync();
        Assert.Equal(3, reader.Current);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await reader.MoveNextAsync());
        Assert.False(source.HasObservers);
    }

    private ServiceProvider Build() => _services.Build();

    public sealed class Paging
    {
        public int Size { get; set; }
    }

    public sealed record AppClient(AppScope App);

    public sealed record UserClient(InheritedScope Root);

    /// <summary>A key that runs an action the first time it is compared, to get in between two steps of the library.</summary>
    private sealed class Tripwire
    {
        public Action OnCompared { get; set; }

        public override int GetHashCode() => 0;

        public override bool Equals(object obj)
        {
            (var action, OnCompared) = (OnCompared, null);
            action?.Invoke();
            return ReferenceEquals(this, obj);
        }
    }
}
