using System.Reactive.Disposables;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Protocol;
using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis;

/// <summary>Keeps one user's persisted providers in Redis, so that they follow the user from server to server. Each has a Redis key of its own.</summary>
/// <param name="redis">The app's own connection, which is never disposed here.</param>
/// <param name="user">Any text that tells the user from all others. Take it from the authenticated identity, never from the request.</param>
public sealed class RedisStorage(IConnectionMultiplexer redis, string user) : IWatchableStorage
{
    private readonly IConnectionMultiplexer _redis = redis ?? throw new ArgumentNullException(nameof(redis));
    private readonly string _user = Uri.EscapeDataString(Names.Require(user));

    /// <summary>How long a value is kept after it was last read or saved. The default is 30 days, and null keeps it for ever.</summary>
    public TimeSpan? Expiry
    {
        get;
        init => field = value < TimeSpan.FromMilliseconds(1)
            ? throw new ArgumentOutOfRangeException(nameof(value), value, "An expiry is at least a millisecond. To keep values for ever, use null.")
            : value;
    } = TimeSpan.FromDays(30);

    /// <summary>What its Redis keys and channels begin with. The default is <c>inheriteds:</c>.</summary>
    public string KeyPrefix { get; init => field = value ?? throw new ArgumentNullException(nameof(value)); } = Names.DefaultPrefix;

    /// <summary>The Redis key. Its parts are escaped, so no user's is another's, and the braces keep a user's keys in one cluster slot.</summary>
    public string Locate(string key) => $"{KeyPrefix}user:{{{_user}}}:{Uri.EscapeDataString(Names.Require(key))}";

    /// <inheritdoc/>
    public async Task<Stream?> OpenAsync(string key) =>
        (byte[]?)await _redis.GetDatabase().StringGetSetExpiryAsync(Locate(key), Expiry, CommandFlags.DemandMaster).ConfigureAwait(false) is { } bytes
            ? new MemoryStream(bytes, writable: false)
            : null;

    /// <inheritdoc/>
    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        var (database, place) = (_redis.GetDatabase(), Locate(key));
        await database.StringSetAsync(place, content, Expiry, When.Always, CommandFlags.DemandMaster).ConfigureAwait(false);
        database.PublishAsync(RedisChannel.Literal(place), RedisValue.EmptyString, CommandFlags.FireAndForget).Forget();
    }

    /// <summary>Renames the Redis key to one that no save touches. It keeps its expiry.</summary>
    public async Task<string> SetAsideAsync(string key)
    {
        var aside = $"{Locate(key)}:kept:{Names.Random()}";
        await _redis.GetDatabase().KeyRenameAsync(Locate(key), aside).ConfigureAwait(false);
        return aside;
    }

    /// <inheritdoc/>
    public IDisposable Watch(string key, Action onChanged)
    {
        ArgumentNullException.ThrowIfNull(onChanged);
        var (subscriber, channel) = (_redis.GetSubscriber(), RedisChannel.Literal(Locate(key)));
        var watch = new BooleanDisposable();
        Action<RedisChannel, RedisValue> onMessage = (_, _) => Notify();
        EventHandler<ConnectionFailedEventArgs> onRestored = (_, _) => NotifyAfter(subscriber.PingAsync());

        _redis.ConnectionRestored += onRestored;
        NotifyAfter(subscriber.SubscribeAsync(channel, onMessage));
        return new CompositeDisposable(watch, Disposable.Create(() =>
        {
            _redis.ConnectionRestored -= onRestored;
            Task.Run(() => subscriber.UnsubscribeAsync(channel, onMessage, CommandFlags.FireAndForget)).Forget();
        }));

        // A save may have come while there was no subscription.
        void NotifyAfter(Task subscribed)
        {
            subscribed.Forget();
            subscribed.ContinueWith(_ => Notify(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);
        }

        void Notify()
        {
            if (!watch.IsDisposed)
            {
                onChanged();
            }
        }
    }
}
