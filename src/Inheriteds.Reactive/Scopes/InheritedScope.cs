using System.Diagnostics;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// A place in a tree where objects are provided. A scope sees its own providers, its ancestors' and the hub's.
/// Providing, reading and writing are extension methods in this namespace. Every member is thread-safe.
/// </summary>
[DebuggerDisplay("{Name,nq}: {Providers.Count} providers, {Children.Count} children")]
public sealed partial class InheritedScope : IDisposable, IAsyncDisposable
{
    private readonly string? _name;
    private readonly int _number;
    private volatile Registry? _registry;
    private volatile WholeBridge? _wholeBridge;

    // The bit of every slot that was ever enrolled here, or all of them once it bridges a root whole.
    private ulong _filter;
    private ProviderList _providers;
    private LinkedListNode<InheritedScope>? _place;
    private LinkedList<InheritedScope>? _children;
    private EventStream<InheritedError>? _errors;

    /// <summary>Creates a root, with a hub of its own. Two roots share nothing.</summary>
    public InheritedScope(InheritedScopeOptions? options = null)
    {
        options ??= new InheritedScopeOptions();
        _name = options.Name ?? "root";
        Tree = new ScopeTree(this, options);
    }

    private InheritedScope(InheritedScope parent, string? name, bool isView)
    {
        IsView = isView;
        Parent = parent;
        Tree = parent.Tree;
        _name = name;
        _number = ++Tree.ScopesCreated;
    }

    /// <summary>The process-wide root, for single-user apps. It lasts as long as the process: disposing it does nothing.</summary>
    public static InheritedScope Global => Process.Root;

    /// <summary>The scope above, or null for a root.</summary>
    public InheritedScope? Parent { get; }

    /// <summary>The top of this scope's tree.</summary>
    public InheritedScope Root => Tree.Root;

    /// <summary>The name in messages. A child without one is numbered.</summary>
    public string Name => _name ?? $"scope {_number}";

    /// <summary>The hub that serves the whole tree.</summary>
    public InheritedHub Hub => Tree.Hub;

    /// <summary>A snapshot of the providers that were added to this very scope and are found by type, in no set order.</summary>
    public IReadOnlyList<InheritedObjectProvider> OwnProviders =>
        [.. Registrations.Where(found => found is not Bridge && found.IsVisible(staged: false)).Select(found => found.Provider)];

    /// <summary>This scope's and its descendants' exceptions that had no caller to go to. One that nobody observes is written to standard error.</summary>
    public IObservable<InheritedError> Errors
    {
        get
        {
            lock (Tree.Sync)
            {
                return _errors ?? (_isDisposed ? System.Reactive.Linq.Observable.Empty<InheritedError>() : _errors = new(StandardError.Sink));
            }
        }
    }

    internal ScopeTree Tree { get; }

    internal Store Store => Tree.Store;

    /// <summary>What it owns, found by type or not.</summary>
    internal ref ProviderList Providers => ref _providers;

    /// <summary>Guarded by the tree's lock.</summary>
    internal HashSet<Lookup>? Lookups { get; set; }

    /// <summary>Guarded by the tree's lock.</summary>
    internal IReadOnlyCollection<InheritedScope> Children => (IReadOnlyCollection<InheritedScope>?)_children ?? [];

    internal IEnumerable<Registration> Registrations => _registry?.All ?? [];

    /// <summary>The other roots' scopes that it shows whole. Set under the gate.</summary>
    internal WholeBridge? WholeBridge
    {
        get => _wholeBridge;
        set
        {
            _wholeBridge = value;
            Volatile.Write(ref _filter, ulong.MaxValue);
        }
    }

    /// <summary>The families that have members now. Guarded by the gate.</summary>
    internal HashSet<IFamily>? Families { get; set; }

    internal Registry? Registry => _registry;

    /// <summary>It may be used after its end.</summary>
    internal bool IsView { get; }

    /// <summary>Set before it is marked disposed, if a view ends with it.</summary>
    internal LastSeen? LastSeen { get; set; }

    internal SubscriberList<InheritedError>? ErrorObservers => Volatile.Read(ref _errors)?.Subscribers;

    /// <summary>Creates a scope below this one. It is disposed with this one, if not before.</summary>
    /// <param name="name">Its name in messages.</param>
    public InheritedScope CreateChild(string? name = null) => AddChild(name, IsView);

    /// <summary>
    /// Creates a child for a view, whose async handlers may outlive it. After its disposal, reads and writes through it still reach the provider
    /// that they reached before. If that has ended too, a read gives its last value and a write returns false. Its children are views as well.
    /// </summary>
    /// <param name="name">Its name in messages.</param>
    public InheritedScope CreateViewScope(string? name = null) => AddChild(name, isView: true);

    /// <summary>What this root compares with where no comparer is given, by its <see cref="InheritedScopeOptions.Equality"/>.</summary>
    public IEqualityComparer<T> DefaultComparer<T>() => Store.Graph.DefaultComparer<T>();

    /// <summary>
    /// Runs an add-on's work now, on this thread, with the execution context that the root was made with and no synchronization context.
    /// Work that is done for all of a root's users, such as a shared fetch, then has nothing of the one who happened to cause it.
    /// </summary>
    public void RunAsRoot(Action work)
    {
        ArgumentNullException.ThrowIfNull(work);
        Store.Ambient.Run(work);
    }

    /// <summary>Sends an exception to <see cref="Errors"/>, for an add-on or a custom provider that has no caller to throw it to.</summary>
    /// <param name="exception">What went wrong.</param>
    /// <param name="provider">The provider that it concerns, if any.</param>
    /// <param name="stage">The kind of code that threw.</param>
    public void ReportError(Exception exception, InheritedObjectProvider? provider = null, ErrorStage stage = ErrorStage.Extension)
    {
        ArgumentNullException.ThrowIfNull(exception);
        ErrorRouting.Send(new InheritedError(exception, stage, this, provider));
    }

    /// <summary>The scope's name.</summary>
    public override string ToString() => Name;

    internal Registration? RegistrationOf(in Slot slot) => _registry?.Find(slot);

    /// <summary>Lets most lookups pass through without a probe.</summary>
    internal bool MayShow(ulong slotBit) => (Volatile.Read(ref _filter) & slotBit) != 0;

    internal void Enroll(Registration registration)
    {
        (_registry ??= new()).Set(registration);
        Volatile.Write(ref _filter, _filter | registration.Slot.Bit);
    }

    internal void Withdraw(Registration registration) => _registry!.Remove(registration);

    private InheritedScope AddChild(string? name, bool isView)
    {
        lock (Tree.Sync)
        {
            ThrowIfDisposed();
            var child = new InheritedScope(this, name, isView);
            if (_isDisposed)
            {
                child.LastSeen = LastSeen;
                child.Detach(disposal: null);
            }
            else
            {
                child._place = (_children ??= []).AddLast(child);
            }

            return child;
        }
    }

    private static class Process
    {
        public static readonly InheritedScope Root = new(new InheritedScopeOptions { Name = "global", IsGlobal = true });
    }
}
