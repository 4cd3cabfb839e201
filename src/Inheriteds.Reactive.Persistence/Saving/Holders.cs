using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Knows who took each key last, until its last save is done, so that the next one can wait for what it has yet to save.
/// It keeps neither a storage nor a holder alive.
/// </summary>
internal static class Holders
{
    private static readonly ConditionalWeakTable<object, ConcurrentDictionary<string, WeakReference<PersistedState>>> ByStorage = [];

    public static PersistedState? Of(StoredValue stored) =>
        Beside(stored, out var name).TryGetValue(name, out var entry) && entry.TryGetTarget(out var holder) ? holder : null;

    public static void Enter(StoredValue stored, PersistedState holder) => Beside(stored, out var name)[name] = new(holder);

    /// <summary>Forgets the holder, unless a later one has the key.</summary>
    public static void Leave(StoredValue stored, PersistedState holder)
    {
        var holders = Beside(stored, out var name);
        if (holders.TryGetValue(name, out var entry) && entry.TryGetTarget(out var current) && current == holder)
        {
            holders.TryRemove(KeyValuePair.Create(name, entry));
        }
    }

    // A path is one place, whichever FileStorage reaches it. Of other storages, only the instance tells.
    private static ConcurrentDictionary<string, WeakReference<PersistedState>> Beside(StoredValue stored, out string name)
    {
        name = stored.IsInFiles ? stored.Place : stored.Key;
        return ByStorage.GetValue(stored.IsInFiles ? typeof(FileStorage) : stored.Storage, static _ => new());
    }
}
