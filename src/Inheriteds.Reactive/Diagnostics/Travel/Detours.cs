using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.History;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>
/// Knows which providers of a root show a value that travel gave them, and what they held before. It takes the mark of a write off
/// what travel changes, so that histories and write counts pass over it. It leaves the root when no provider is away.
/// </summary>
internal sealed class Detours : ICommitObserver
{
    // It outlasts the provider's disposal, which its last save follows.
    private static readonly ConditionalWeakTable<InheritedObjectProvider, Detour> Latest = [];

    // Set until travel has been delivered: what subscribers write in answer is part of it.
    [ThreadStatic]
    private static (Store Store, Func<InheritedObjectProvider, bool> Includes)? _journey;

    private readonly Dictionary<InheritedObjectProvider, Detour> _away = new(ReferenceEqualityComparer.Instance);

    public static bool IsTravelling(Store store) => _journey?.Store == store;

    /// <summary>Under the gate: the providers that are away, with what they would hold otherwise.</summary>
    public static IEnumerable<(InheritedObjectProvider Provider, Moment Value)> AwayIn(Store store) =>
        store.Observers.OfType<Detours>().SelectMany(detours => detours._away).Select(each => (each.Key, each.Value.Present));

    public static T PresentValueOf<T>(InheritedObjectProvider<T> provider, Store store)
    {
        var (shown, detour) = (default(T)!, default(Detour));
        var version = store.Clock.ReadAll(() => (shown, detour) = (provider.Value, Latest.TryGetValue(provider, out var found) ? found : null));
        return detour is not null && version < Volatile.Read(ref detour.EndsAt) ? (T)detour.Present.Value! : shown;
    }

    /// <summary>Puts values back, as one change.</summary>
    /// <param name="store">Their root.</param>
    /// <param name="includes">Whether a provider takes part. A subscriber's write to any other is a write like any.</param>
    /// <param name="values">Called under the gate.</param>
    public static void Travel(Store store, Func<InheritedObjectProvider, bool> includes, Func<IEnumerable<(InheritedObjectProvider, Moment)>> values)
    {
        var outer = _journey;
        try
        {
            ChangeName.Run("time travel", store, () => store.Batches.Run(Restore, store));
        }
        finally
        {
            _journey = outer;
        }

        bool Restore(Store store)
        {
            _journey = (store, includes);
            if (!store.Observers.OfType<Detours>().Any())
            {
                // Traces are to see the writes, and histories are not.
                var isTrace = store.Observers.ToLookup(observer => observer is Tracer or OriginLog);
                store.Observers = [.. isTrace[true], new Detours(), .. isTrace[false]];
            }

            foreach (var (provider, moment) in values().ToList())
            {
                provider.RestoreBoxed(moment.Value, moment.Inputs);
            }

            return true;
        }
    }

    public void OnCommitting(Store store)
    {
        var includes = IsTravelling(store) ? _journey!.Value.Includes : null;
        foreach (var node in Survey.Touched(store.Graph))
        {
            if (node.Owner is not InheritedObjectProvider provider || provider.Node != node || !Plumbing.CanTravel(provider))
            {
                continue;
            }

            var takesPart = includes?.Invoke(provider) == true;
            if (node.Written != Written.No && !takesPart)
            {
                End(provider, store);
                continue;
            }

            node.Written = Written.No;
            if (!node.HasChanged)
            {
                continue;
            }

            if (_away.TryGetValue(provider, out var detour))
            {
                // A comparer may overlook what is stored, so it is asked only where the very instance cannot come back.
                if (RuntimeHelpers.Equals(node.BoxedStaged, detour.Present.Value) || (!takesPart && node.LooksLike(detour.Present.Value)))
                {
                    End(provider, store);
                }
            }
            else if (includes is not null || FollowsOneAway(node))
            {
                Latest.AddOrUpdate(provider, _away[provider] = new Detour(Moment.Before(node)));
            }
        }

        _away.Keys.Where(provider => provider.IsDisposed).ToList().ForEach(provider => _away.Remove(provider));
        if (_away.Count == 0 && includes is null)
        {
            store.Observers = Array.FindAll(store.Observers, observer => observer != this);
        }
    }

    private void End(InheritedObjectProvider provider, Store store)
    {
        if (_away.Remove(provider, out var detour))
        {
            Volatile.Write(ref detour.EndsAt, store.Clock.NextVersion);
        }
    }

    private bool FollowsOneAway(Node node)
    {
        HashSet<Node> seen = [node];
        var pending = new Stack<Node>([node]);
        while (pending.TryPop(out var next))
        {
            if (next.Owner is InheritedObjectProvider provider && _away.ContainsKey(provider))
            {
                return true;
            }

            next.Sources.Select(edge => edge.Source).Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return false;
    }

    private sealed class Detour(Moment present)
    {
        /// <summary>The version from which the provider's own value holds again. It is set ahead of that commit.</summary>
        public long EndsAt = long.MaxValue;

        public Moment Present => present;
    }
}
