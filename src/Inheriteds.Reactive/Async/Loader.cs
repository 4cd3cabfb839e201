using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Async;

/// <summary>Decides, under the gate, which load is the current one. Loads start, and are cancelled, after the gate.</summary>
internal sealed class Loader<T>(TimeSpan debounce, IScheduler scheduler) : IDisposable
{
    private volatile Load<T>? _current;

    public AsyncProvider<T> Provider { get; set; } = null!;

    /// <summary>The provider's update function: it turns to loading in the same change that moved its input.</summary>
    public AsyncValue<T> Begin(AsyncValue<T> state, Func<CancellationToken, Task<T>> run)
    {
        var node = Provider.ClaimedNode;
        var overtaken = _current;
        var load = _current = new Load<T>(run, (load, outcome) => Answer(node, load, outcome));
        var delay = overtaken is null || (node.Written & Written.Restored) != 0 ? TimeSpan.Zero : debounce;
        if (overtaken is not null)
        {
            Provider.GuardAfterGate(overtaken.Dispose, ErrorStage.Disposal);
        }

        ThreadContext.Current.Defer(() =>
        {
            if (!node.IsRetired)
            {
                load.Start(delay, scheduler);
            }
        });
        return state.Reloading();
    }

    public void Dispose() => _current?.Dispose();

    private void Answer(StateNode<AsyncValue<T>> node, Load<T> load, Func<AsyncValue<T>, AsyncValue<T>> outcome) => node.Store.Inbox.Signal(
        () =>
        {
            if (load == _current && !node.IsRetired)
            {
                node.Stage(outcome(node.Staged));
            }
        },
        Provider);
}
