using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Async;

/// <summary>Decides, under the gate, which load is the current one. Loads start, and are cancelled, after the gate.</summary>
internal sealed class Loader<T>(TimeSpan debounce, IScheduler scheduler) : IDisposable
{
    private volatile Load<T>? _current;
    private Handover? _lastHandover;

    public AsyncProvider<T> Provider { get; set; } = null!;

    /// <summary>The provider's update function: it turns to loading in the same change that moved its input.</summary>
    public AsyncValue<T> Begin(AsyncValue<T> state, Func<CancellationToken, Task<T>> run)
    {
        var node = Provider.ClaimedNode;
        var version = node.Store.Clock.NextVersion;
        if (node.Store.Graph.IsUndoing)
        {
            TakeBack(version);
            return state;
        }

        var delay = _current is null || (node.Written & Written.Restored) != 0 ? TimeSpan.Zero : debounce;
        var load = new Load<T>(run, (answered, outcome) => Answer(node, answered, outcome));
        var handover = _lastHandover = new Handover(_current, version);
        _current = load;
        ThreadContext.Current.Defer(() =>
        {
            if (!handover.IsTakenBack)
            {
                Provider.Guard(static overtaken => overtaken?.Dispose(), handover.Overtaken, ErrorStage.Disposal);
                if (!node.IsRetired)
                {
                    load.Start(delay, scheduler);
                }
            }
        });
        return state.Reloading();
    }

    public void Dispose() => _current?.Dispose();

    // A failed addition showed an input that was never committed. The load that it displaced goes on.
    private void TakeBack(long version)
    {
        if (_lastHandover is { IsTakenBack: false } handover && handover.Version == version)
        {
            handover.IsTakenBack = true;
            _current = handover.Overtaken;
        }
    }

    // The feedback limit does not refuse an answer, which would leave the provider loading for ever: it stops the write that asks for the next.
    private void Answer(StateNode<AsyncValue<T>> node, Load<T> load, Func<AsyncValue<T>, AsyncValue<T>> outcome) => node.Store.Inbox.Post(() =>
    {
        if (load == _current && !node.IsRetired)
        {
            node.Stage(outcome(node.Staged));
            node.Store.Commit(ThreadContext.Current);
        }
    });

    /// <summary>One load's taking the place of another, in the change of a given version.</summary>
    private sealed record Handover(Load<T>? Overtaken, long Version)
    {
        public bool IsTakenBack { get; set; }
    }
}
