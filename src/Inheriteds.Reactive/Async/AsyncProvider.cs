using System.Reactive;
using Inheriteds.Reactive.Async;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>A value that is loaded from an input, and again whenever that input changes. It is found as <see cref="AsyncValue{T}"/>.</summary>
public sealed class AsyncProvider<T> : InheritedObjectProvider<AsyncValue<T>>
{
    private readonly Func<Store, INodeOwner, StateNode<AsyncValue<T>>> _createNode;
    private readonly Action<Wiring> _prepare;

    private AsyncProvider(AsyncProviderOptions<T> options, Func<Store, INodeOwner, StateNode<AsyncValue<T>>> createNode, Action<Wiring> prepare)
        : base(AsyncValue.Loading<T>(), new() { HubEntry = options.HubEntry, Key = options.Key, Name = options.Name, OnUpdate = options.OnUpdate }) =>
        (_createNode, _prepare) = (createNode, prepare);

    /// <summary>Cancels the load under way, if any, and loads the present input again at once.</summary>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    public void Refresh() => Write(static current => current, default!, Written.Restored);

    /// <summary>
    /// The value, once no load is under way; a load that is overtaken is not waited for, but its successor is.
    /// The task fails with the load's error, and is cancelled if the provider is disposed first.
    /// </summary>
    /// <param name="cancellationToken">Ends the wait, and not the load.</param>
    /// <exception cref="InvalidOperationException">Called inside a batch, or an update or dependency function.</exception>
    public Task<T> WhenLoaded(CancellationToken cancellationToken = default)
    {
        // Inside a batch, the value still shown may be that of an input which the batch has replaced.
        Misuse.RequireNoGate("wait for a load");
        var waiter = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Value is { IsLoading: false } settled)
        {
            Finish(waiter, settled);
            return waiter.Task;
        }

        var subscription = Subscribe(Observer.Create<AsyncValue<T>>(state => Finish(waiter, state), () => Abandon(waiter)));
        var cancellation = cancellationToken.Register(() => waiter.TrySetCanceled(cancellationToken));
        waiter.Task.ContinueWith(
            _ =>
            {
                subscription.Dispose();
                cancellation.Dispose();
            },
            TaskScheduler.Default);
        return waiter.Task;
    }

    internal static AsyncProvider<T> Create<TInput>(Func<DependencyContext, TInput> dependency, Func<TInput, CancellationToken, Task<T>> load, AsyncProviderOptions<T> options) => new(
        options,
        (store, owner) => new LoadNode<TInput, T>(store, owner, load, options),
        wiring =>
        {
            // The provider that has gone may be the last user, whose data must not stay or be refreshed.
            var openInput = wiring.Expression(dependency, neverWaits: true);
            wiring.OnLink(() => ((LoadNode<TInput, T>)wiring.Provider.Node!).Link(openInput()));
        });

    internal override void Prepare(ref Wiring? wiring) => _prepare(wiring = new Wiring(this, wiring));

    private protected override StateNode<AsyncValue<T>> CreateNode(Store store) => _createNode(store, this);

    private static void Finish(TaskCompletionSource<T> waiter, AsyncValue<T> state)
    {
        if (state.Error is { } error)
        {
            // The error is already in the state, so a task that nobody awaits must not count as unobserved.
            waiter.TrySetException(error);
            _ = waiter.Task.Exception;
        }
        else if (!state.IsLoading)
        {
            waiter.TrySetResult(state.Value!);
        }
    }

    private void Abandon(TaskCompletionSource<T> waiter)
    {
        Finish(waiter, Value);
        waiter.TrySetCanceled();
    }
}
