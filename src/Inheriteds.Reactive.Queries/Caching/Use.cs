using System.Reactive.Disposables;
using Inheriteds.Reactive.Queries.Entries;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>A source that never emits. A key's expression reads it, so the store subscribes when the key gets its first observer, and lets go after the last.</summary>
internal sealed class Use<TKey, T>(CacheProvider<TKey, T> cache, EntryKey<TKey> key) : IObservable<bool>
{
    public IDisposable Subscribe(IObserver<bool> observer)
    {
        cache.Post(key, entry => entry.AskIfStale(cache.Options) with { Observers = entry.Observers + 1 });
        return Disposable.Create(() => cache.Post(key, static entry => entry with { Observers = entry.Observers - 1 }));
    }
}
