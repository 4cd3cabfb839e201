using System.Collections.Concurrent;
using System.Threading.Channels;
using Inheriteds.Reactive.Redis.Layouts;
using Inheriteds.Reactive.Redis.Protocol;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>
/// Keeps a mirror in step with its key, in one loop with one command in flight. The loop never calls into the store,
/// so a subscriber may block, even on an update of this very key.
/// </summary>
internal sealed class Link<T>
{
    private const int FailuresPerSearch = 8;

    private readonly IConnectionMultiplexer _redis;
    private readonly SharedKey _key;
    private readonly SharedOptions _options;
    private readonly Mirror<T> _mirror;
    private readonly Writer<T> _writer;
    private readonly UpdateQueue<T> _queue = new();
    private readonly Channel<bool> _work = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite, SingleReader = true });
    private readonly TaskCompletionSource _firstRead = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Action? _changed;
    private volatile Exception? _failure;
    private int _failures;
    private Task _loop = Task.CompletedTask;

    public Link(IConnectionMultiplexer redis, string name, T initial, Func<FieldGuard, Layout<T>> layoutOf, SharedOptions options)
    {
        var keyName = $"{options.KeyPrefix}shared:{name}";
        var layout = layoutOf(new(keyName, Reports.Enqueue));
        var telemetry = new Telemetry(keyName);
        (_redis, _options) = (redis, options);
        _key = new(redis, keyName, layout.Name, layout.LogLength);
        _mirror = new(initial, _key, layout, telemetry, Reports.Enqueue);
        _writer = new(_key, layout, _mirror, _queue, telemetry, OutlastAsync);
        Updates = new(keyName, options.Timeout, _queue, telemetry, Wake, () => _failure);
    }

    public Updates<T> Updates { get; }

    public MirrorState<T> State => _mirror.State;

    /// <summary>What is still to be sent to the scope's errors.</summary>
    public ConcurrentQueue<Exception> Reports { get; } = [];

    /// <summary>Has the action called on the thread pool whenever the state may have changed. Calls may overlap.</summary>
    public void Watch(Action changed) => _changed = changed;

    /// <summary>Starts the loop, and waits for its first read.</summary>
    public async Task StartAsync(CancellationToken token)
    {
        using (ExecutionContext.SuppressFlow())
        {
            _loop = Task.Run(RunAsync, CancellationToken.None);
        }

        try
        {
            await _firstRead.Task.WaitAsync(_options.Timeout, token).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            throw new SharedStateException($"Could not read \"{_key.Name}\" within SharedOptions.Timeout, which is {_options.Timeout}. {_failure?.Message ?? "Redis gave no answer."}", _failure);
        }
    }

    /// <summary>Takes no more updates. The task ends when those under way have had their answers.</summary>
    public Task StopAsync()
    {
        _queue.Close();
        Wake();
        return _loop;
    }

    private async Task RunAsync()
    {
        using var prompts = new Prompts(_redis, _key, _options.PollInterval, Wake);
        while (!_queue.IsFinished)
        {
            try
            {
                if (!await StepAsync(prompts).ConfigureAwait(false))
                {
                    await _work.Reader.ReadAsync().ConfigureAwait(false);
                }
            }
            catch (Exception failure)
            {
                prompts.Prompt();
                await OutlastAsync(failure).ConfigureAwait(false);
            }
        }
    }

    /// <summary>False if there was nothing to write, so that only a waking brings more work.</summary>
    private async ValueTask<bool> StepAsync(Prompts prompts)
    {
        if (!prompts.IsSubscribed)
        {
            await prompts.SubscribeAsync().ConfigureAwait(false);
        }

        if (prompts.Take(out var isPoll))
        {
            await _mirror.ReadAsync(isPoll).ConfigureAwait(false);
            (_failure, _failures) = (null, 0);
            _firstRead.TrySetResult();
            Announce();
        }

        if (_queue.Waiting() is not [_, ..] batch)
        {
            return false;
        }

        var pause = await _writer.WriteAsync(batch).ConfigureAwait(false);
        (_failure, _failures) = (null, 0);

        // A caller whose write was applied shows the new state itself, which saves a change of threads.
        if (!Array.Exists(batch, update => update.Task.IsCompletedSuccessfully))
        {
            Announce();
        }

        await Task.Delay(pause).ConfigureAwait(false);
        return true;
    }

    private Task OutlastAsync(Exception failure)
    {
        if (Failures.IsLasting(failure) && failure.Message != _failure?.Message)
        {
            var report = new SharedStateException($"Could not use \"{_key.Name}\": {failure.Message}", failure);
            if (!_firstRead.TrySetException(report))
            {
                Reports.Enqueue(report);
            }
        }

        _failure = failure;
        _mirror.Disconnect();
        Announce();

        // By itself, the client may take a minute to notice that a replica has been promoted.
        if (++_failures % FailuresPerSearch == 0 && failure is not ObjectDisposedException)
        {
            Task.Run(() => _redis.ConfigureAsync()).Forget();
        }

        return Task.Delay(Math.Min(10 * _failures, 250));
    }

    private void Announce()
    {
        if (_changed is { } changed)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static changed => changed(), changed, preferLocal: false);
        }
    }

    private void Wake() => _work.Writer.TryWrite(true);
}
