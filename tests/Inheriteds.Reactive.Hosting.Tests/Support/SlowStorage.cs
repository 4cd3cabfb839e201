using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using Inheriteds.Reactive.Persistence;

namespace Inheriteds.Reactive.Hosting.Tests;

/// <summary>A storage in memory that answers only after an await, as one over a network does.</summary>
internal sealed class SlowStorage : IStateStorage
{
    private readonly ConcurrentDictionary<string, byte[]> _stored = [];

    public Func<Task> BeforeRead { get; set; } = () => Task.Delay(50);

    public Func<Task> BeforeWrite { get; set; } = () => Task.Delay(1);

    /// <summary>Nothing is saved until the scope ends.</summary>
    public PersistenceOptions Options => new() { Storage = this, SaveDelay = TimeSpan.FromHours(1) };

    public int this[string key] => JsonNode.Parse(Encoding.UTF8.GetString(_stored[key]))["value"].GetValue<int>();

    public static async Task<SlowStorage> Holding(string key, int value)
    {
        var storage = new SlowStorage();
        await using var scope = new InheritedScope();
        var provider = scope.Provide(0);
        await using var stored = provider.Persist(key, storage.Options);
        await stored.WhenRestored();
        provider.Set(value);
        return storage;
    }

    public async Task<Stream> OpenAsync(string key)
    {
        await BeforeRead().ConfigureAwait(false);
        return _stored.TryGetValue(key, out var content) ? new MemoryStream(content) : null;
    }

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        await BeforeWrite().ConfigureAwait(false);
        _stored[key] = content.ToArray();
    }

    public Task<string> SetAsideAsync(string key) => throw new InvalidOperationException($"{key} was set aside.");
}
