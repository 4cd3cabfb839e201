using System.Collections.Concurrent;
using System.Diagnostics;

namespace Inheriteds.Reactive;

/// <summary>
/// A place in a tree where objects are provided. A scope sees its own providers, its ancestors' and the hub's.
/// Providing, reading and writing are extension methods in this namespace. Every member is thread-safe.
/// </summary>
[DebuggerDisplay("{Name,nq}: {Providers.Count} providers, {Children.Count} children")]
public sealed class InheritedScope : IDisposable
{
    private readonly string? _name;
    private readonly int _number;
    private volatile ConcurrentDictionary<Slot, Registration>? _registrations;

    // The bit of every slot that was ever enrolled here, so that most lookups pass through without a probe.
    private ulong _filter;
    private volatile bool _isDisposed;
    private LinkedListNode<InheritedScope>? _place;
    private LinkedList<InheritedScope>? _children;
    private EventStream<InheritedError>? _errors;
    private CancellationTokenSource? _disposal;

    /// <summary>Creates a root, with a hub of its own. Two roots share nothing.</summary>
    public InheritedScope(InheritedScopeOptions? options = null)
    {
        options ??= new InheritedScopeOptions();
        _name = options.Name ?? "root";
        Tree = new ScopeTree(this, options);
    }

    private InheritedScope(InheritedScope parent, string? name)
    {
        Parent = parent;
        Tree = parent.Tree;
        _name = name;
        _number = ++Tree.ScopesCreated;
    }

    /// <summary>The process-wide root, for single-user apps. It lasts as long as the process: disposing it does nothing.</summary>
    public static InheritedScope Global { get; } = new(new InheritedScopeOptions { Name = "global" });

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

    /// <summary>Whether the scope, or an ancestor, has been disposed.</summary>
    public bool IsDisposed => _isDisposed;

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

    /// <summary>Cancelled when the scope is disposed. Register on it whatever should end with the scope.</summary>
    public CancellationToken DisposalToken
    {
        get
        {
            lock (Tree.Sync)
            {
                return _disposal?.Token ?? (_isDisposed ? new CancellationToken(canceled: true) : (_disposal = new()).Token);
            }
        }
    }

    internal ScopeTree Tree { get; }

    internal Store Store => Tree.Store;

    /// <summary>What it owns, oldest first, found by type or not. Guarded by the gate.</summary>
    internal LinkedList<InheritedObjectProvider> Providers { get; } = [];

    /// <summary>Guarded by the tree's lock.</summary>
    internal HashSet<Lookup>? Lookups { get; set; }

    /// <summary>Guarded by the tree's lock.</summary>
    internal IReadOnlyCollection<InheritedScope> Children => (IReadOnlyCollection<InheritedScope>?)_children ?? [];

    internal IEnumerable<Registration> Registrations => _registrations?.Select(pair => pair.Value) ?? [];

    internal SubscriberList<InheritedError>? ErrorObservers => Volatile.Read(ref _errors)?.Subscribers;

    /// <summary>Creates a scope below this one. It is disposed with this one, if not before.</summary>
    /// <param name="name">Its name in messages.</param>
    public InheritedScope CreateChild(string? name = null)
    {
        lock (Tree.Sync)
        {
            ThrowIfDisposed();
            var child = new InheritedScope(this, name);
            child._place = (_children ??= []).AddLast(child);
            return child;
        }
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

    /// <summary>
    /// Disposes the children, providers and listeners, and completes their streams. Provided values are not disposed.
    /// Inside a batch or a function of the store, it takes effect when that change ends.
    /// </summary>
    public void Dispose()
    {
        if (!_isDisposed && this != Global)
        {
            Store.RunExclusive(() => Removal.Of(this));
        }
    }

    /// <summary>The scope's name.</summary>
    public override string ToString() => Name;

    internal void ThrowIfDisposed()
    {
        if (_isDisposed)
        {
            throw new ObjectDisposedException(Name, $"Scope \"{Name}\" has been disposed. Use a scope that is still alive, or end this work with its DisposalToken.");
        }
    }

    internal Registration? RegistrationOf(in Slot slot) =>
        (Volatile.Read(ref _filter) & slot.Bit) != 0 && _registrations!.TryGetValue(slot, out var found) ? found : null;

    internal void Enroll(Registration registration)
    {
        (_registrations ??= new(concurrencyLevel: 1, capacity: 3))[registration.Slot] = registration;
        Volatile.Write(ref _filter, _filter | registration.Slot.Bit);
    }

    internal void Withdraw(Registration registration) => _registrations!.TryRemove(registration.Slot, out _);

    /// <summary>Under the tree's lock: marks this scope disposed and cuts it from its parent.</summary>
    internal void Detach()
    {
        _isDisposed = true;
        _place?.List!.Remove(_place);
        _place = null;
    }

    /// <summary>Under the gate, once detached: tells those who asked, after the gate.</summary>
    internal void CancelDisposalToken()
    {
        if (_disposal is { } disposal)
        {
            new ScopeErrors(this).GuardAfterGate(disposal.Cancel, ErrorStage.Disposal);
        }
    }
}
