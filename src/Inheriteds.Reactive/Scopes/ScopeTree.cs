using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>What a root shares with everything below it, and with no other root.</summary>
internal sealed class ScopeTree
{
    private readonly bool _isGlobal;
    private volatile int _structureVersion;
    private Readiness? _readiness;
    private Restructuring? _restructuring;

    public ScopeTree(InheritedScope root, InheritedScopeOptions options)
    {
        Root = root;
        _isGlobal = options.IsGlobal;

        // The global root is made by whoever first asks for it, and must keep nothing of theirs.
        var ambient = new Ambient(_isGlobal ? null : ExecutionContext.Capture(), options.IsShared);
        Store = new Store(new(options.FeedbackLimit, options.BacklogLimit, options.Scheduler, options.Equality == StateEquality.Exact, ambient));
        Upstreams = new Upstreams(Store);
        Hub = new InheritedHub(this);
    }

    public InheritedScope Root { get; }

    public Store Store { get; }

    public InheritedHub Hub { get; }

    /// <summary>Made under the gate, on first use.</summary>
    public LookupIndex Lookups => StandingLookups ??= new(this);

    /// <summary>Null while nothing has ever followed a lookup.</summary>
    public LookupIndex? StandingLookups { get; private set; }

    /// <summary>Guards scopes' children and the lookups, which change without the gate. No callback runs under it.</summary>
    public object Sync { get; } = new();

    public Upstreams Upstreams { get; }

    public int ScopesCreated { get; set; }

    /// <summary>The living scopes that have, or have had, a bridge. Replaced under the gate.</summary>
    public InheritedScope[] BridgingScopes { get; private set; } = [];

    /// <summary>The branches whose <see cref="InheritedScope.DisposeAsync"/> may not have finished. Guarded by the gate.</summary>
    public List<(InheritedScope Top, Task Completion)>? Disposals { get; set; }

    /// <summary>Null until something delays it.</summary>
    public Readiness? Readiness => Volatile.Read(ref _readiness);

    public Readiness EnsureReadiness() => LazyInitializer.EnsureInitialized(ref _readiness, static () => new());

    public void NoteBridge(InheritedScope scope) => BridgingScopes = Array.IndexOf(BridgingScopes, scope) < 0 ? [.. BridgingScopes, scope] : BridgingScopes;

    /// <summary>Under the gate: lets go of the scopes that have just been disposed.</summary>
    public void ForgetDisposed()
    {
        BridgingScopes = Array.Exists(BridgingScopes, static scope => scope.IsDisposed) ? Array.FindAll(BridgingScopes, static scope => !scope.IsDisposed) : BridgingScopes;
        Readiness?.ForgetDisposed();
    }

    public bool IsGlobalRoot(InheritedScope scope) => _isGlobal && scope == Root;

    /// <summary>The nearest provider: in the scope, each ancestor, then the hub. Never waits for the gate.</summary>
    /// <param name="from">The scope to start in.</param>
    /// <param name="slot">What to find.</param>
    /// <param name="above">Pass over the scope's own provider, which is the one that asks.</param>
    public Registration? Resolve(InheritedScope from, in Slot slot, bool above = false)
    {
        var version = _structureVersion;
        var found = Walk(from, slot, above);

        // A provider may have come in behind the walk while another left ahead of it, so the answer must stand a second walk.
        while (version != _structureVersion)
        {
            (version, var earlier) = (_structureVersion, found);
            found = Walk(from, slot, above);
            if (found == earlier && found is not null)
            {
                break;
            }
        }

        // Checked afterwards: a scope that is being disposed must not answer with its parent's provider.
        return from.IsDisposed && from.IsView ? from.LastSeen?.Find(slot, Store.IsHeldByCurrentThread) ?? found : found;
    }

    /// <summary>Under the gate, which allows one at a time.</summary>
    /// <param name="affected">Lookups that must be asked again, beside those that the change's own registrations concern.</param>
    public Restructuring BeginRestructuring(HashSet<Lookup>? affected = null) => (_restructuring ??= new(this)).Begin(affected);

    public void OnRestructured() => _structureVersion++;

    private Registration? Walk(InheritedScope from, in Slot slot, bool above)
    {
        var (staged, bit) = (Store.IsHeldByCurrentThread, slot.Bit);
        for (var scope = above ? from.Parent : from; scope is not null; scope = scope.Parent)
        {
            if (!scope.MayShow(bit))
            {
                continue;
            }

            if (scope.RegistrationOf(slot) is { } found && found.IsVisible(staged))
            {
                return found;
            }

            if (scope.WholeBridge?.Find(slot, staged, isLate: false) is { } bridged)
            {
                return bridged;
            }
        }

        return Hub.Resolve(slot, above ? from.RegistrationOf(slot) : null, staged);
    }
}
