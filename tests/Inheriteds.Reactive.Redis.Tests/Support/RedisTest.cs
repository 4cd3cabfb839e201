using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Redis.Tests;

/// <summary>Gives each test a Redis of its own, and ends all that the test has started.</summary>
public abstract class RedisTest : IAsyncLifetime
{
    protected const string Key = "inheriteds:shared:it";

    protected static readonly TimeSpan Limit = TimeSpan.FromSeconds(90);

    /// <summary>It never gives up on a loaded machine, and notices a silent change soon.</summary>
    protected static readonly SharedOptions Patient = new() { Timeout = Limit, PollInterval = TimeSpan.FromMilliseconds(100) };

    /// <summary>Only a message or a write brings it news.</summary>
    protected static readonly SharedOptions Unpolled = Patient with { PollInterval = TimeSpan.FromHours(1) };

    private readonly ConcurrentStack<IDisposable> _owned = [];

    protected RedisServer Server { get; private set; }

    protected virtual string[] Settings => [];

    public static Task<ConnectionMultiplexer> ConnectAsync(string connection)
    {
        var options = ConfigurationOptions.Parse($"abortConnect=false,connectTimeout=20000,asyncTimeout=60000,{connection}");
        options.ReconnectRetryPolicy = new LinearRetry(200);
        return ConnectionMultiplexer.ConnectAsync(options);
    }

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(!RedisServer.IsInstalled && Environment.GetEnvironmentVariable("CI") != "true", RedisServer.NotFound);
        Assert.True(RedisServer.IsInstalled, RedisServer.NotFound);
        Server = Own(await RedisServer.StartAsync(Settings));
    }

    public ValueTask DisposeAsync()
    {
        while (_owned.TryPop(out var owned))
        {
            owned.Dispose();
        }

        GC.SuppressFinalize(this);
        return default;
    }

    protected static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = null) => Until(() => Task.FromResult(condition()), text);

    protected static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = null)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
        {
            Assert.True(clock.Elapsed < Limit, $"This never became true: {text}");
        }
    }

    protected T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Push(owned);
        return owned;
    }

    /// <summary>What one server process has: a connection and a root.</summary>
    protected async Task<App> StartAppAsync(string connection = null) => Own(new App(await ConnectAsync(connection ?? Server.Address)));

    protected async Task<(App App, SharedProvider<T> Shared)> ShareAsync<T>(T initial, SharedOptions options = null, string connection = null)
    {
        var app = await StartAppAsync(connection);
        return (app, await app.Scope.ProvideSharedAsync(app.Redis, "it", initial, options ?? Patient));
    }

    protected async Task<RedisServer> StartReplicaAsync()
    {
        await Server.CliAsync("CONFIG", "SET", "repl-diskless-sync-delay", "0");
        var replica = Own(await RedisServer.StartAsync("--replicaof", "127.0.0.1", Server.Port));
        await Until(async () => (await replica.CliAsync("INFO", "replication")).Contains("master_link_status:up", StringComparison.Ordinal));
        return replica;
    }

    protected async Task<RedisServer[]> StartClusterAsync()
    {
        List<(RedisServer Server, string Bus)> nodes = [];
        foreach (var slots in (string[][])[["0", "5460"], ["5461", "10922"], ["10923", "16383"]])
        {
            var bus = RedisServer.FreePort();
            var node = Own(await RedisServer.StartAsync("--cluster-enabled", "yes", "--cluster-port", bus));
            await node.CliAsync(["CLUSTER", "ADDSLOTSRANGE", .. slots]);
            await Task.WhenAll(nodes.Select(other => node.CliAsync("CLUSTER", "MEET", "127.0.0.1", other.Server.Port, other.Bus)));
            nodes.Add((node, bus));
        }

        foreach (var (node, _) in nodes)
        {
            await Until(async () => (await node.CliAsync("CLUSTER", "INFO")).Contains("cluster_state:ok", StringComparison.Ordinal));
        }

        return [.. nodes.Select(node => node.Server)];
    }

    protected sealed class App : IDisposable
    {
        public App(ConnectionMultiplexer redis)
        {
            Redis = redis;
            Scope.Errors.Subscribe(error => Errors.Enqueue(error.Exception));
        }

        public ConnectionMultiplexer Redis { get; }

        public InheritedScope Scope { get; } = new();

        public ConcurrentQueue<Exception> Errors { get; } = [];

        public Task Reports(string text) => Until(() => Errors.Any(error => error.Message.Contains(text, StringComparison.Ordinal)), $"a report of \"{text}\"");

        public void Dispose()
        {
            Scope.Dispose();
            Redis.Close(allowCommandsToComplete: false);
            Redis.Dispose();
        }
    }
}
