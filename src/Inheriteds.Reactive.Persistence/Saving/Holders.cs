using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Persistence;

/// <summary>What keeps a provider in a slot.</summary>
internal interface IHolder
{
    /// <summary>Saves what is pending. The task does not wait for the observers of errors.</summary>
    Task SaveNow();

    /// <summary>Reports what is known of a last save, once nobody waits for it any longer.</summary>
    void StopWaiting(Task save);
}

/// <summary>
/// Knows who has each key, until their last save is done, so that a newcomer can wait for what they have yet to save, and so can
/// a process that ends. It keeps neither a storage nor a holder alive.
/// </summary>
internal static class Holders
{
    private static readonly ConditionalWeakTable<object, Dictionary<string, WeakReference<IHolder>[]>> ByStorage = [];

    // The global scope is never disposed, and an app may not get round to its own.
    static Holders() => AppDomain.CurrentDomain.ProcessExit += (_, _) => SaveAll();

    /// <summary>How long a thread blocks for a last save.</summary>
    public static TimeSpan LongestWait { get; } = TimeSpan.FromSeconds(5);

    public static IHolder[] Of(StorageSlot slot) => Change(slot, holders => holders);

    public static void Enter(StorageSlot slot, IHolder holder) => Change(slot, holders => holders.Append(holder));

    public static void Leave(StorageSlot slot, IHolder holder) => Change(slot, holders => holders.Where(other => other != holder));

    private static IEnumerable<IHolder> Living(IEnumerable<WeakReference<IHolder>> known) => known.Select(weak => weak.TryGetTarget(out var holder) ? holder : null).OfType<IHolder>();

    private static IHolder[] Change(StorageSlot slot, Func<IEnumerable<IHolder>, IEnumerable<IHolder>> change)
    {
        var (storage, name) = slot.Identity;
        var places = ByStorage.GetValue(storage, static _ => []);
        lock (places)
        {
            places.Remove(name, out var known);
            IHolder[] holders = [.. change(Living(known ?? []))];
            if (holders.Length > 0)
            {
                places[name] = Array.ConvertAll(holders, holder => new WeakReference<IHolder>(holder));
            }

            return holders;
        }
    }

    private static void SaveAll()
    {
        List<IHolder> holders = [];
        foreach (var (_, places) in ByStorage)
        {
            lock (places)
            {
                holders.AddRange(Living(places.Values.SelectMany(known => known)));
            }
        }

        var saves = holders.ConvertAll(holder => (Holder: holder, Task: holder.SaveNow()));
        if (!OperatingSystem.IsBrowser())
        {
            Task.WaitAny([Task.WhenAll(saves.Select(save => save.Task))], LongestWait);
            saves.ForEach(save => save.Holder.StopWaiting(save.Task));
        }
    }
}
