using System.Collections.Concurrent;
using Inheriteds.Reactive.Redis.Protocol;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>Says when a key should be read: on a message, when a connection is lost or back, and on a timer. No message is trusted to arrive.</summary>
internal sealed class Prompts : IDisposable
{
    private const int MostNotices = 256;

    // The client announces a connection before it has subscribed again, so a second read follows.
    private static readonly TimeSpan AfterReconnecting = TimeSpan.FromMilliseconds(500);

    private readonly IConnectionMultiplexer _redis;
    private readonly SharedKey _key;
    private readonly TimeSpan _interval;
    private readonly Action _wake;
    private readonly ITimer _timer;
    private ChannelMessageQueue? _messages;
    private int _isDue;
    private int _isPollDue;

    public Prompts(IConnectionMultiplexer redis, SharedKey key, TimeSpan interval, Action wake)
    {
        (_redis, _key, _interval, _wake) = (redis, key, interval, wake);

        // The timer outlives the caller, and must not keep its async locals.
        using AsyncFlowControl? suppressed = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        _timer = TimeProvider.System.CreateTimer(_ => Poll(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public bool IsSubscribed => _messages is not null;

    /// <summary>Other processes' small writes, in the order that they were heard of.</summary>
    public ConcurrentQueue<Notice> Notices { get; } = [];

    public bool IsDue => Volatile.Read(ref _isDue) == 1;

    public void Start()
    {
        _redis.ConnectionFailed += OnConnectionChanged;
        _redis.ConnectionRestored += OnConnectionChanged;
        _timer.Change(_interval, _interval);
        Prompt();
    }

    public async Task SubscribeAsync()
    {
        _messages = _key.IsConnected ? await _redis.GetSubscriber().SubscribeAsync(RedisChannel.Literal(_key.Name)).ConfigureAwait(false) : throw new NotConnectedException();
        _messages.OnMessage(message =>
        {
            var notice = Notice.Parse(message.Message);
            if (_key.IsOwn(notice?.Stamp ?? message.Message))
            {
                return;
            }

            if (notice is null || Notices.Count >= MostNotices)
            {
                Prompt();
                return;
            }

            Notices.Enqueue(notice);
            _wake();
        });
    }

    /// <summary>Whether a read is due. Prompts that come from now on ask for another.</summary>
    public bool Take(out bool isPoll)
    {
        var isDue = Interlocked.Exchange(ref _isDue, 0) == 1;
        isPoll = isDue && Interlocked.Exchange(ref _isPollDue, 0) == 1;
        return isDue;
    }

    public void Prompt()
    {
        Volatile.Write(ref _isDue, 1);
        _wake();
    }

    public void Dispose()
    {
        _redis.ConnectionFailed -= OnConnectionChanged;
        _redis.ConnectionRestored -= OnConnectionChanged;
        _timer.Dispose();
        _messages?.UnsubscribeAsync(CommandFlags.FireAndForget).Forget();
    }

    private void Poll()
    {
        Volatile.Write(ref _isPollDue, 1);
        Prompt();
    }

    private void OnConnectionChanged(object? sender, ConnectionFailedEventArgs change)
    {
        _timer.Change(_interval < AfterReconnecting ? _interval : AfterReconnecting, _interval);
        Prompt();
    }
}
