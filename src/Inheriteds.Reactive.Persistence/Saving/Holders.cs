using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Knows who has each key, until their last save is done, so that a newcomer can wait for what they have yet to save.
/// It keeps neither a storage nor a holder alive.
/// </summary>
internal static class Holders
{
    private static readonly ConditionalWeakTable<object, Dictionary<string, WeakReference<PersistedState>[]>> ByStorage = [];

    public static PersistedState[] Of(StoredValue stored) => Change(stored, holders => holders);

    public static void Enter(StoredValue stored, PersistedState holder) => Change(stored, holders => holders.Append(holder));

    public static void Leave(StoredValue stored, PersistedState holder) => Change(stored, holders => holders.Where(other => other != holder));

    private static PersistedState[] Change(StoredValue stored, Func<IEnumerable<PersistedState>, IEnumerable<PersistedState>> change)
    {
        // A path is one place, whichever FileStorage reaches it. Of other storages, only the instance tells.
        var (storage, name) = stored.IsInFiles ? (typeof(FileStorage), stored.Place) : ((object)stored.Storage, stored.Key);
        var places = ByStorage.GetValue(storage, static _ => []);
        lock (places)
        {
            places.Remove(name, out var known);
            PersistedState[] holders = [.. change((known ?? []).Select(weak => weak.TryGetTarget(out var holder) ? holder : null).OfType<PersistedState>())];
            if (holders.Length > 0)
            {
                places[name] = Array.ConvertAll(holders, holder => new WeakReference<PersistedState>(holder));
            }

            return holders;
        }
    }
}
