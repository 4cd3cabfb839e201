using System.Collections.Concurrent;
using System.Reactive.Linq;
using System.Reactive.Subjects;
using System.Text;

namespace Inheriteds.Reactive.Persistence.Tests;

/// <summary>Memory that others change too, as a browser's storage is. It tells of every write, the listener's own included.</summary>
public sealed class SharedStorage : IWatchableStorage, IDisposable
{
    private readonly Subject<string> _changed = new();
    private int _writes;

    public ConcurrentDictionary<string, string> Texts { get; } = [];

    public int Writes => _writes;

    public bool IsWatched => _changed.HasObservers;

    public void Put(string key, string text)
    {
        Texts[key] = text;
        _changed.OnNext(key);
    }

    public Task<Stream> OpenAsync(string key) => Task.FromResult<Stream>(Texts.TryGetValue(key, out var text) ? new MemoryStream(Encoding.UTF8.GetBytes(text)) : null);

    public Task WriteAsync(string key, ReadOnlyMemory<byte> content)
    {
        Interlocked.Increment(ref _writes);
        Put(key, Encoding.UTF8.GetString(content.Span));
        return Task.CompletedTask;
    }

    public Task<string> SetAsideAsync(string key)
    {
        var aside = $"{key}.{Texts.Count}.kept";
        Texts.Remove(key, out var text);
        Texts[aside] = text;
        return Task.FromResult(aside);
    }

    public IDisposable Watch(string key, Action onChanged) => _changed.Where(changed => changed == key).Subscribe(_ => onChanged());

    public void Dispose() => _changed.Dispose();
}
