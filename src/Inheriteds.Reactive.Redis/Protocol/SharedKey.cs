using StackExchange.Redis;

namespace Inheriteds.Reactive.Redis.Protocol;

/// <summary>One write, which is sent unchanged until Redis answers it.</summary>
/// <param name="Basis">The state that it was made from.</param>
/// <param name="Stamp">What tells Redis that it has seen it before.</param>
/// <param name="Edits">None if it only asks whether the basis is still the present state.</param>
/// <param name="AsksForTurn">If it is refused, others must wait for this writer's next attempt.</param>
/// <param name="ExpiredTurn">Another's turn that it need not wait for, or empty.</param>
internal sealed record Attempt(Position Basis, string Stamp, IReadOnlyList<FieldEdit> Edits, bool AsksForTurn, string ExpiredTurn);

/// <summary>The hash that holds one shared value, as one writer sees it. Calls must not overlap.</summary>
internal sealed class SharedKey(IConnectionMultiplexer redis, string name, string layout, int logLength)
{
    private readonly IDatabase _database = redis.GetDatabase();
    private readonly RedisKey[] _keys = [name];
    private readonly string _writer = Names.Random();

    // The client puts its prefix before the channels that it subscribes to, but cannot do so for a script.
    private readonly string _channel = (string?)ConfigurationOptions.Parse(redis.Configuration, ignoreUnknown: true).ChannelPrefix + name;
    private long _sequence;

    public string Name => name;

    public bool IsConnected => _database.IsConnected(_keys[0], CommandFlags.DemandMaster);

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public string NextStamp() => $"{_writer}:{++_sequence}";

    public bool IsOwn(string? stamp) => stamp?.StartsWith(_writer, StringComparison.Ordinal) == true;

    public Task<Reply> ReadAsync(Position known, IEnumerable<string> alsoSend) =>
        RunAsync(Scripts.Read, [layout, logLength, known.Version, known.Stamp, .. alsoSend.Select(field => (RedisValue)field)]);

    public Task<Reply> SeedAsync(Position known, string epoch, IEnumerable<Field> fields) => RunAsync(
        Scripts.Seed,
        [layout, logLength, known.Version, known.Stamp, _channel, Now, NextStamp(), epoch, .. fields.SelectMany(field => (RedisValue[])[field.Name, field.Bytes])]);

    public Task<Reply> WriteAsync(Attempt write)
    {
        List<RedisValue> arguments =
            [layout, logLength, write.Basis.Version, write.Basis.Stamp, _channel, Now, _writer, write.Stamp, write.AsksForTurn ? 1 : 0, write.ExpiredTurn];
        foreach (var (field, before, after) in write.Edits)
        {
            arguments.AddRange([field, before, after]);
        }

        return RunAsync(Scripts.Write, [.. arguments, Notice.Of(write, Now)]);
    }

    private async Task<Reply> RunAsync(string script, RedisValue[] arguments) => IsConnected
        ? Reply.Parse(await _database.ScriptEvaluateAsync(script, _keys, arguments, CommandFlags.DemandMaster).ConfigureAwait(false))
        : throw new NotConnectedException();
}
