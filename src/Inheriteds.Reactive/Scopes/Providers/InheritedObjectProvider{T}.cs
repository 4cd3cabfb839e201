using System.ComponentModel;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// Holds one immutable value, and is the stream of its changes. Derive from it for a provider with its own
/// commands, invariants or side effects. Every member is thread-safe.
/// </summary>
public abstract class InheritedObjectProvider<T> : InheritedObjectProvider, IObservable<T>, INotifyPropertyChanged, IStoreStream
{
    private const string NotAwaitable = "A provider is not awaited. Read its Value, or await WhenLoaded() or WhenMatches(...).";

    private readonly T _initial = default!;

    // Let go once it is added: the node keeps what it needs of them.
    private ProviderDependency<T>[] _dependencies = [];
    private volatile StateNode<T>? _node;
    private ChangeHooks<T>? _hooks;

    /// <summary>Creates a provider, to be added to a scope with <see cref="ScopeProviding.Add"/>.</summary>
    /// <param name="initial">The first value, and the one that a reset goes back to.</param>
    /// <param name="options">Its key, comparer, dependencies and the rest.</param>
    protected InheritedObjectProvider(T initial, ProviderOptions<T>? options = null)
        : this(options ??= ProviderOptions<T>.Default)
    {
        _initial = initial ?? throw Misuse.NullArgument(Name, nameof(initial));
        _dependencies = options.Dependencies is { Count: > 0 } dependencies ? [.. dependencies] : [];
        if (_dependencies.Length > 0 && Array.IndexOf(_dependencies, null) is >= 0 and var index)
        {
            throw new ArgumentException($"Dependency {index} of {Name} is null. Leave it out of the list.", nameof(options));
        }
    }

    private protected InheritedObjectProvider(ProviderOptions<T> options, Func<DependencyContext, T>? expression = null)
        : base(Slot.Of<T>(options.Key), options.Name, options.HubEntry)
    {
        Comparer = options.Comparer;
        Expression = expression;
        if (options.OnUpdate is not null || IsCustom)
        {
            _hooks = new ChangeHooks<T>(this, IsCustom ? OnChanged : null, options.OnUpdate);
        }
    }

    /// <summary>Raised for <see cref="Value"/> with each change, on the delivering thread.</summary>
    public event PropertyChangedEventHandler? PropertyChanged
    {
        add
        {
            var hooks = LazyInitializer.EnsureInitialized(ref _hooks, () => new ChangeHooks<T>(this));
            hooks.Add(value);
            if (hooks.IsStarted || _node?.Store is not { } store)
            {
                return;
            }

            if (store.IsHeldByCurrentThread)
            {
                StartHooks(store.Clock.Version);
            }
            else
            {
                store.RunExclusive(() => StartHooks(store.Clock.Version));
            }
        }

        remove => _hooks?.Remove(value);
    }

    /// <summary>The current value. Reading it never waits for a writer, and it stays readable after disposal.</summary>
    public T Value => _node is { } node ? node.Read() : _initial;

    /// <summary>Each change from now on, with the value before it. The current value is not replayed.</summary>
    public IObservable<StateChange<T>> Changes => new ChangeStream<T>(() => AddedNode);

    InheritedScope? IScopedStream.Scope => Scope;

    Store IStoreStream.Store => AddedNode.Store;

    internal IEqualityComparer<T>? Comparer { get; }

    internal sealed override Node? Node => _node;

    internal sealed override object? ExpressionTarget => Expression?.Target;

    /// <summary>Null until it is being added.</summary>
    internal StateNode<T>? TypedNode => _node;

    private protected Func<DependencyContext, T>? Expression { get; }

    internal StateNode<T> AddedNode => _node ?? throw NotAdded();

    /// <summary>
    /// Gives the observer the current value before returning, then each later change once, in order, and never two at once.
    /// What it throws on the first value goes to the caller, and later to the scope's <see cref="InheritedScope.Errors"/>.
    /// </summary>
    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return AddedNode.Subscribe(observer);
    }

    /// <summary>
    /// Hides Rx's <c>GetAwaiter</c> extension. With that in view, awaiting a provider would wait until its disposal,
    /// and the compiler would warn of a missing await at every <c>Provide</c> in an async method.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [Obsolete(NotAwaitable, error: true)]
    public void GetAwaiter() => throw new NotSupportedException($"{Name}: {NotAwaitable}");

    Node IStoreStream.OpenNode(IExpressionOwner reader) => AddedNode;

    /// <summary>Writes what <paramref name="update"/> returns, or else <paramref name="value"/>. Returns whether it changed.</summary>
    internal bool Write(Func<T, T>? update, T value, Written how = Written.Once) =>
        WriteIfAlive(update, value, how) switch
        {
            WriteResult.Changed => true,
            WriteResult.Ended when Scope is not { IsView: true, IsDisposed: true } => throw Disposed(),
            _ => false,
        };

    /// <summary>Like <see cref="Write"/>, and does not throw for a disposed provider.</summary>
    internal WriteResult WriteIfAlive(Func<T, T>? update, T value, Written how = Written.Once) =>
        IsAdded ? _node!.Write(update, value, how) : IsDisposed ? WriteResult.Ended : throw NotAdded();

    internal override void Prepare(ref Wiring? wiring)
    {
        if (_node is DeclaredNode<T> declared)
        {
            Prepare(declared, wiring = new Wiring(this, wiring));
        }
    }

    internal sealed override void TakePlace()
    {
        base.TakePlace();
        _dependencies = [];
        StartHooks(_node!.Store.Clock.NextVersion);
    }

    internal sealed override Node OpenIn(ReadSources sources) => sources.Provider(this);

    internal sealed override Node MirrorThrough(Bridge bridge) => bridge.Scope.Tree.Upstreams.Mirror(this, bridge, () => Removal.Of(bridge));

    internal sealed override void RestoreBoxed(object? value, object?[] inputs)
    {
        if (!KeepsValueOnReset)
        {
            (_node as DeclaredNode<T>)?.ExpectInputs(inputs);
            WriteIfAlive(null, (T)value!, Written.Restored);
        }
    }

    internal sealed override void ResetToInitial()
    {
        if (Expression is null && !KeepsValueOnReset)
        {
            Write(null, _initial, Written.Restored);
        }
    }

    /// <summary>Replaces the value with what <paramref name="update"/> makes of it, atomically.</summary>
    /// <param name="update">A pure function of the current value. It runs once.</param>
    /// <returns>Whether the value changed.</returns>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    protected bool UpdateObject(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        return Write(update, default!);
    }

    /// <summary>Enforces an invariant on every new value, written or derived: return it, return another, or throw. It must be pure.</summary>
    protected virtual T OnChanging(T current, T proposed) => proposed;

    /// <summary>Called with each change, before the subscribers and with no lock held. It may write.</summary>
    protected virtual void OnChanged(StateChange<T> change)
    {
    }

    private protected virtual StateNode<T> CreateNode(Store store) =>
        Expression is not null ? new ComputedNode<T>(store, this, Expression, Comparer, NodeKind.Plain) { NeedsValue = true }
        : _dependencies.Length > 0 ? new DeclaredNode<T>(store, this, Comparer)
        : new StateNode<T>(store, this, Comparer);

    private protected sealed override void SetNode(Store? store)
    {
        var node = store is null ? null : CreateNode(store);
        node?.RefusesNull = IsFoundByType;
        node?.Admit = IsCustom ? OnChanging : null;
        node?.ReportsOverlooked = Comparer is null && !node.Graph.IsExact;
        if (Expression is null)
        {
            node?.Initialize(_initial);
        }

        _node = node;
    }

    private void Prepare(DeclaredNode<T> node, Wiring wiring)
    {
        var linkers = Array.ConvertAll(_dependencies, dependency => dependency.Prepare(wiring));
        wiring.OnLink(() => node.Link(Array.ConvertAll(linkers, link => link(node))));
    }

    private void StartHooks(long since)
    {
        if (IsAdded)
        {
            _hooks?.Start(_node!, since);
        }
    }

    private InvalidOperationException NotAdded() => IsDisposed
        ? Disposed()
        : new InvalidOperationException($"The provider of {Name} is not in a scope yet. Add it first, with Add, or with AddRange beside those that depend on it.");
}
