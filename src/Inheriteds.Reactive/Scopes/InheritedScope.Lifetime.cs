using System.Reactive.Disposables;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive;

public sealed partial class InheritedScope
{
    private volatile bool _isDisposed;
    private CancellationTokenSource? _disposal;
    private AsyncDisposal? _asyncDisposal;

    /// <summary>Whether the scope, or an ancestor, has been disposed.</summary>
    public bool IsDisposed => _isDisposed;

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

    /// <summary>
    /// Completes when the set-up steps and restores have finished: those of this scope, its ancestors and its descendants, and those of the
    /// scopes that it bridges from. It fails with the error of one that failed. Called from within a step, it waits for all but that step.
    /// </summary>
    /// <param name="token">Ends the wait, and not the work.</param>
    public Task WhenReady(CancellationToken token = default) => Readiness.Wait(this, token);

    /// <summary>Has <see cref="WhenReady"/> wait for work that is under way, such as a restore.</summary>
    /// <returns>Forgives a failure of the work, as when a retry has succeeded. Until then every wait fails with it.</returns>
    public IDisposable DelayReady(Task work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return work.Status == TaskStatus.RanToCompletion ? Disposable.Empty : Tree.EnsureReadiness().Add(this, work);
    }

    /// <summary>Starts a set-up step, and has <see cref="WhenReady"/> wait for it. The step itself may await <see cref="WhenReady"/>.</summary>
    /// <returns>The step's task.</returns>
    public Task DelayReady(Func<Task> step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Tree.EnsureReadiness().Start(this, step);
    }

    /// <summary>
    /// Disposes the children, providers and listeners, and completes their streams. Provided values are not disposed.
    /// Inside a batch or a function of the store, it takes effect when that change ends.
    /// </summary>
    public void Dispose()
    {
        if (!_isDisposed && !Tree.IsGlobalRoot(this))
        {
            Store.RunExclusive(() => Removal.Of(this));
        }
    }

    /// <summary>Like <see cref="Dispose"/>, and awaits what that would block on, such as a last save.</summary>
    public ValueTask DisposeAsync()
    {
        if (_isDisposed || Tree.IsGlobalRoot(this))
        {
            return _asyncDisposal is { } earlier ? new(earlier.Completion) : default;
        }

        var disposal = new AsyncDisposal();
        Store.RunExclusive(() => Removal.Of(this, disposal));
        return new(disposal.Completion);
    }

    /// <summary>Has <see cref="DisposeAsync"/> await an add-on's last work. Call it from a callback of <see cref="DisposalToken"/>, or a provider's disposal.</summary>
    /// <returns>False if no <see cref="DisposeAsync"/> is ending this scope, so that nobody will await the work.</returns>
    public bool DelayDisposal(Task work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return _isDisposed && _asyncDisposal?.TryAdd(work) == true;
    }

    /// <summary>A view's scope still answers after its end.</summary>
    internal void ThrowIfDisposed()
    {
        if (_isDisposed && !IsView)
        {
            throw Disposed();
        }
    }

    /// <summary>Under the tree's lock: marks this scope disposed and cuts it from its parent.</summary>
    internal void Detach(AsyncDisposal? disposal)
    {
        _asyncDisposal = disposal;
        _isDisposed = true;
        _place?.List!.Remove(_place);
        _place = null;
    }

    /// <summary>Under the gate, once detached: tells those who asked, after the gate.</summary>
    internal void CancelDisposalToken()
    {
        if (_disposal is { } disposal)
        {
            ThreadContext.Current.Defer(disposal.Cancel, new ScopeErrors(this), ErrorStage.Disposal);
        }
    }

    private ObjectDisposedException Disposed() =>
        new(Name, $"Scope \"{Name}\" has been disposed. Use a scope that is still alive, or end this work with its DisposalToken.");
}
