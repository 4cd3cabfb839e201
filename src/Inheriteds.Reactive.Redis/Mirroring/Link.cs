using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Redis.Layouts;
using Inheriteds.Reactive.Redis.Protocol;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>
/// Keeps a mirror in step with its key, in one loop with one command in flight. The loop never waits for the store or a caller,
/// so a subscriber may block, even on an update of this very key.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The loop disposes the prompts when it has been stopped.")]
internal sealed class Link<T>
{
    private const int FailuresPerSearch = 8;

    private readonly IConnectionMultiplexer _redis;
    private readonly SharedKey _key;
    private readonly SharedOptions _options;
    private readonly Mirror<T> _mirror;
    private readonly Writer<T> _writer;
    private readonly UpdateQueue<T> _queue = new();
    private readonly SerialLoop _loop;
    private readonly Prompts _prompts;
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _firstRead = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Action? _changed;
    private volatile Exception? _failure;
    private int _failures;

    public Link(IConnectionMultiplexer redis, string name, T initial, Func<FieldGuard, Layout<T>> layoutOf, SharedOptions options)
    {
        var keyName = $"{options.KeyPrefix}shared:{name}";
        var layout = layoutOf(new(keyName, Reports.Enqueue));
        var telemetry = new Telemetry(keyName);
        (_redis, _options) = (redis, options);
        _key = new(redis, keyName, layout.Name, layout.LogLength);
        _mirror = new(initial, _key, layout, telemetry, Reports.Enqueue);
        _writer = new(_key, layout, _mirror, _queue, telemetry, OutlastAsync);
        _loop = new(RunAsync);
        _prompts = new(redis, _key, options.PollInterval, _loop.Wake);
        Updates = new(keyName, options.Timeout, _queue, telemetry, _loop.Wake, () => _failure);
    }

    public Updates<T> Updates { get; }

    public MirrorState<T> State => _mirror.State;

    /// <summary>What is still to be sent to the scope's errors.</summary>
    public ConcurrentQueue<Exception> Reports { get; } = [];

    /// <summary>Has the action called on the thread pool whenever the state may have changed. Calls may overlap.</summary>
    public void Watch(Action changed) => _changed = changed;

    /// <summary>Starts to follow the key, and waits for its first read.</summary>
    public async Task StartAsync(CancellationToken token)
    {
        _prompts.Start();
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
        _loop.Wake();
        return _stopped.Task;
    }

    private async Task RunAsync()
    {
        while (!_queue.IsFinished)
        {
            var wakes = _loop.Wakes;
            try
            {
                var (tell, pause) = await StepAsync().ConfigureAwait(false);
                if (!_prompts.IsDue && _queue.IsIdle && _loop.TryEnd(wakes, tell))
                {
                    return;
                }

                SerialLoop.Post(tell);
                await Task.Delay(pause).ConfigureAwait(false);
            }
            catch (Exception failure)
            {
                _prompts.Prompt();
                await OutlastAsync(failure).ConfigureAwait(false);
            }
        }

        _prompts.Dispose();
        _stopped.SetResult();
    }

    /// <summary>Reads if that is due, and writes what waits. Gives what makes the result known, and the pause before the next step.</summary>
    private async ValueTask<(Action? Tell, TimeSpan Pause)> StepAsync()
    {
        if (!_prompts.IsSubscribed)
        {
            await _prompts.SubscribeAsync().ConfigureAwait(false);
        }

        var isRead = false;
        for (var count = _prompts.Notices.Count; count > 0 && _prompts.Notices.TryDequeue(out var notice); count--)
        {
            if (notice.Basis == _mirror.Position.Stamp)
            {
                await _mirror.TakeAsync(notice.After(_mirror.Position)).ConfigureAwait(false);
                isRead = true;
            }
            else if (notice.Stamp != _mirror.Position.Stamp)
            {
                _prompts.Prompt();
            }
        }

        if (_prompts.Take(out var isPoll))
        {
            isRead = true;
            await _mirror.ReadAsync(isPoll).ConfigureAwait(false);
            (_failure, _failures) = (null, 0);
            _firstRead.TrySetResult();
        }

        if (_queue.Waiting() is not [_, ..] batch)
        {
            return (isRead ? _changed : null, TimeSpan.Zero);
        }

        SerialLoop.Post(isRead ? _changed : null);
        var pause = await _writer.WriteAsync(batch).ConfigureAwait(false);
        (_failure, _failures) = (null, 0);

        // A caller whose write was applied shows the new state itself.
        var applied = Array.FindAll(batch, update => update.IsApplied);
        foreach (var update in applied.Skip(1))
        {
            SerialLoop.Post(update.Release);
        }

        return (applied is [var first, ..] ? first.Release : _changed, pause);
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
        SerialLoop.Post(_changed);

        // By itself, the client may take a minute to notice that a replica has been promoted.
        if (++_failures % FailuresPerSearch == 0 && failure is not ObjectDisposedException)
        {
            Task.Run(() => _redis.ConfigureAsync()).Forget();
        }

        return Task.Delay(Math.Min(10 * _failures, 250));
    }
}
