using System.Diagnostics;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive;

/// <summary>A provider of any type: what it is called, and where it is. To write your own, derive from <see cref="InheritedObjectProvider{T}"/>.</summary>
[DebuggerDisplay("{Name,nq} = {Node?.BoxedCommitted}")]
public abstract class InheritedObjectProvider : IDisposable, IExpressionOwner
{
    private readonly Slot _slot;
    private readonly string? _name;
    private InheritedScope? _scope;
    private Registration? _registration;
    private int _disposed;
    private volatile bool _isAdded;

    private protected InheritedObjectProvider(Slot slot, string? name, bool isHubEntry)
    {
        _slot = slot;
        _name = name;
        IsHubEntry = isHubEntry;
        IsCustom = GetType().Assembly != typeof(InheritedObjectProvider).Assembly;
    }

    /// <summary>Its name in messages: the one it was given, or else its type and key.</summary>
    public string Name => _name ?? Slot.ToString();

    /// <summary>The type that it provides.</summary>
    public Type ValueType => Slot.Type;

    /// <summary>The key that it is found by, if it has one.</summary>
    public object? Key => Slot.Key;

    /// <summary>The scope that owns it, or null until it is added to one.</summary>
    public InheritedScope? Scope => Volatile.Read(ref _scope);

    /// <summary>Whether it asked to be in the hub.</summary>
    public bool IsHubEntry { get; }

    /// <summary>Whether it, or its scope, has been disposed.</summary>
    public bool IsDisposed => Volatile.Read(ref _disposed) == 1;

    internal ref readonly Slot Slot => ref _slot;

    /// <summary>False for a computed value, which only its handle reaches.</summary>
    internal bool IsFoundByType { get; init; } = true;

    /// <summary>Its addition was committed. It stays so after disposal.</summary>
    internal bool IsAdded => _isAdded;

    /// <summary>Its neighbours in its scope's <see cref="ProviderList"/>.</summary>
    internal (InheritedObjectProvider? Older, InheritedObjectProvider? Newer) Neighbours { get; set; }

    /// <summary>Null until it is being added to a scope.</summary>
    internal abstract Node? Node { get; }

    /// <summary>The bridges to it within its root. Guarded by the gate.</summary>
    internal HashSet<Bridge>? Bridges { get; set; }

    /// <summary>The object whose method its expression is, if it has one.</summary>
    internal abstract object? ExpressionTarget { get; }

    internal bool IsRestorable => !KeepsValueOnReset;

    // The library's own providers override no hook, and so skip the calls.
    private protected bool IsCustom { get; }

    /// <summary>What the error of a scope's <c>Update</c> advises instead, for a read-only provider with a way of its own to write. The default is null.</summary>
    protected internal virtual string? ReadOnlyRemedy => null;

    /// <summary>Whether reset, undo and redo pass it over, as they must if it mirrors a value that is kept elsewhere. The default is false.</summary>
    protected virtual bool KeepsValueOnReset => false;

    /// <summary>
    /// Takes it out of its scope and completes its streams. The last value stays readable, and is not disposed.
    /// Inside a batch or a function of the store, it takes effect when that change ends.
    /// </summary>
    public void Dispose()
    {
        if (Scope is not { } scope)
        {
            if (MarkDisposed())
            {
                Dispose(true);
            }
        }
        else if (!IsDisposed)
        {
            scope.Store.RunExclusive(Remove);
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    InheritedScope IExpressionOwner.Scope => Scope!;

    void IErrorSink.Report(Exception exception, ErrorStage stage)
    {
        if (Scope is { } scope)
        {
            scope.ReportError(exception, this, stage);
        }
        else
        {
            StandardError.Sink.Report(exception, stage);
        }
    }

    bool IExpressionOwner.Occupies(InheritedScope scope, in Slot slot) => IsFoundByType && Scope == scope && Slot.Equals(slot);

    internal ObjectDisposedException Disposed() =>
        new(Name, $"The provider of {Name} has been disposed. Its last Value can still be read; for a write that may come late, use TryUpdate.");

    // The steps of an addition, in order. Release takes back the first if a later step fails.
    internal void Reserve(InheritedScope scope)
    {
        if (IsDisposed)
        {
            throw Disposed();
        }

        if (Interlocked.CompareExchange(ref _scope, scope, null) is { } owner)
        {
            throw new InvalidOperationException(
                $"The provider of {Name} already belongs to scope \"{owner.Name}\". Make a new provider, or show this one in another scope with Bridge.");
        }

        SetNode(scope.Store);
    }

    /// <summary>Puts a wiring at the head of the list, if it has sources to connect.</summary>
    internal abstract void Prepare(ref Wiring? wiring);

    internal void Register(Restructuring change)
    {
        if (IsDisposed)
        {
            throw Disposed();
        }

        if (IsFoundByType && !_scope!.IsDisposed)
        {
            change.Register(_registration = IsHubEntry ? new HubRegistration(_scope, this) : new Registration(_scope, this));
        }
    }

    internal virtual void TakePlace()
    {
        _scope!.Providers.Add(this);
        _isAdded = true;
    }

    internal void NotifyAttached()
    {
        if (IsCustom && !IsDisposed)
        {
            AsyncVoid.Guard<InheritedScope>(OnAttached, exception => _scope!.ReportError(exception, this))(_scope!);
        }
    }

    internal void Release()
    {
        _registration = null;
        SetNode(null);
        Volatile.Write(ref _scope, null);
    }

    /// <summary>Under the gate: leaves the scope, as a change of its own.</summary>
    internal void Remove()
    {
        var change = _scope!.Tree.BeginRestructuring();
        Retire(change);
        change.SettleAndCommit();
    }

    /// <summary>Under the gate: leaves the scope as part of <paramref name="change"/>.</summary>
    internal void Retire(Restructuring change)
    {
        if (!MarkDisposed())
        {
            return;
        }

        if (_isAdded)
        {
            _scope!.Providers.Remove(this);
            if (_registration is not null)
            {
                change.Unregister(_registration);
            }

            foreach (var bridge in Bridges?.ToArray() ?? [])
            {
                change.Unregister(bridge);
            }

            for (var edge = Node!.FirstDependent; edge is not null; edge = edge.Next)
            {
                (edge.Target as SelectiveNode)?.OnSourceEnded();
            }

            change.Graph.Retire(Node);
        }

        if (IsCustom)
        {
            ThreadContext.Current.Defer(() => Dispose(true), this, ErrorStage.Disposal);
        }
    }

    /// <summary>The node through which an expression reads it, for a caller that does not know its type.</summary>
    internal abstract Node OpenIn(ReadSources sources);

    /// <summary>Under the gate of the bridge's root: its mirror there.</summary>
    internal abstract Node MirrorThrough(Bridge bridge);

    /// <summary>Inside a batch: writes the initial value, if it has one.</summary>
    internal abstract void ResetToInitial();

    /// <summary>Inside a batch: puts back a value that it once held, unless it has been disposed.</summary>
    /// <param name="value">That value.</param>
    /// <param name="inputs">What its dependencies' sources held at the time.</param>
    internal abstract void RestoreBoxed(object? value, object?[] inputs);

    /// <summary>Called once it has been added, on the adding thread. Start a timer here, or register somewhere. If it throws, the provider is disposed and the caller gets the exception.</summary>
    protected virtual void OnAttached(InheritedScope scope)
    {
    }

    /// <summary>Called once, after it has left its scope, with no lock held.</summary>
    /// <param name="disposing">Always true: a provider has no finalizer.</param>
    protected virtual void Dispose(bool disposing)
    {
    }

    /// <summary>Makes its node in the store, or drops it.</summary>
    private protected abstract void SetNode(Store? store);

    private bool MarkDisposed() => Interlocked.Exchange(ref _disposed, 1) == 0;
}
