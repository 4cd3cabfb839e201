using System.Text.Json.Nodes;
using Inheriteds.Reactive.Persistence;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis;

/// <summary>How a provider is shared.</summary>
public sealed record SharedOptions
{
    /// <summary>The deadline of each write, and of the first read. It is 10 s by default, and an hour at most.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How often Redis is read without being prompted, to notice a lost message or a flush. The default is 2 s.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Steps from each schema version to the next, as in <see cref="PersistenceOptions.Migrations"/>. A collection's are given an array of one item. None by default.</summary>
    public IReadOnlyList<Func<JsonNode, JsonNode>> Migrations { get; init; } = [];

    /// <summary>The largest stored form of the value, or of one item. The default is 16 MiB.</summary>
    public int MaxBytes { get; init; } = 16 << 20;

    /// <summary>What its Redis key and channel begin with. The default is <c>inheriteds:</c>.</summary>
    public string KeyPrefix { get; init; } = Names.DefaultPrefix;

    /// <summary>Tells it from other providers of the same type in a scope. The default is none.</summary>
    public object? Key { get; init; }

    /// <summary>Also enters it in the hub. The default is false.</summary>
    public bool HubEntry { get; init; }

    internal PersistenceOptions StoredForm => new() { Migrations = Migrations, MaxBytes = MaxBytes };

    internal void Validate()
    {
        // Redis forgets a writer after a day, by the writers' clocks, and no write may outlive that.
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Timeout, TimeSpan.FromHours(1));
        ArgumentOutOfRangeException.ThrowIfLessThan(PollInterval, TimeSpan.FromMilliseconds(1));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(PollInterval, TimeSpan.FromDays(1));
        ArgumentNullException.ThrowIfNull(KeyPrefix);
    }
}
