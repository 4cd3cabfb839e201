using System.ComponentModel;
using System.Reactive;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.History;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive;

/// <summary>Undo and redo over chosen providers of one root. A write or a batch is one step. Every member is thread-safe.</summary>
public sealed class InheritedHistory : INotifyPropertyChanged, IDisposable, ICommitObserver, INodeOwner
{
    private readonly InheritedScope _scope;
    private readonly Store _store;
    private readonly HashSet<InheritedObjectProvider> _providers;
    private readonly Timeline _timeline;
    private readonly HistoryFlag _canUndo;
    private readonly HistoryFlag _canRedo;
    private readonly CancellationTokenRegistration _withScope;

    // Set while the change under way is this history's own undo or redo, or a write that is no step.
    private (Action? Apply, long Step) _move;

    internal InheritedHistory(InheritedScope scope, HistoryOptions options, InheritedObjectProvider[] providers)
    {
        _scope = scope;
        _store = scope.Store;
        _providers = new(providers, ReferenceEqualityComparer.Instance);
        _timeline = new Timeline(options);
        _canUndo = new HistoryFlag(scope, this);
        _canRedo = new HistoryFlag(scope, this);
        _store.RunExclusive(() =>
        {
            _store.Observers = [.. _store.Observers, this];
            Announce(_canUndo, new(nameof(CanUndo)));
            Announce(_canRedo, new(nameof(CanRedo)));
        });
        _withScope = scope.DisposalToken.Register((_, _) => Dispose(), null);
    }

    /// <summary>Raised for <see cref="CanUndo"/> and <see cref="CanRedo"/>, on the delivering thread.</summary>
    public event PropertyChangedEventHandler? PropertyChanged;

    /// <summary>Whether there is a step to take back.</summary>
    public bool CanUndo => _canUndo.Read();

    /// <summary>Whether there is an undone step to make again.</summary>
    public bool CanRedo => _canRedo.Read();

    /// <summary><see cref="CanUndo"/> now, and then each time it changes.</summary>
    public IObservable<bool> CanUndoStream => _canUndo;

    /// <summary><see cref="CanRedo"/> now, and then each time it changes.</summary>
    public IObservable<bool> CanRedoStream => _canRedo;

    string INodeOwner.Name => "history";

    /// <summary>Takes back the last step, as one change. Returns false if there is none.</summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public bool Undo() => Travel(back: true);

    /// <summary>Makes the last undone step again, as one change. Returns false if there is none.</summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public bool Redo() => Travel(back: false);

    /// <summary>
    /// Makes writes as one batch that is no step of its own and leaves redo as it is, such as the id that a server gives a saved draft.
    /// Undoing a step and redoing it comes back to them.
    /// </summary>
    /// <exception cref="InvalidOperationException">It was called inside a batch or a function of the store.</exception>
    public void WithoutStep(Action writes)
    {
        ArgumentNullException.ThrowIfNull(writes);
        Misuse.RequireNoGate("write without a step");
        _scope.Batch(() =>
        {
            Awaitables.RefuseAsyncVoid(writes, Awaitables.Refusal)();
            _move = (() => _timeline.Amend(StepOf(_store.Graph)), _store.Graph.Step);
        });
    }

    /// <summary>Makes the next write a step of its own, however soon it comes.</summary>
    public void EndStep() => _store.RunExclusive(_timeline.EndStep);

    /// <summary>Forgets every step. The values stay as they are.</summary>
    public void Clear() => _store.RunExclusive(Forget);

    /// <summary>Stops recording, forgets every step and completes the streams.</summary>
    public void Dispose()
    {
        _withScope.Unregister();
        _store.RunExclusive(() =>
        {
            Forget();
            _store.Observers = Array.FindAll(_store.Observers, observer => observer != this);
            _store.Graph.Retire(_canUndo);
            _store.Graph.Retire(_canRedo);
            _store.Commit(ThreadContext.Current);
        });
    }

    void IErrorSink.Report(Exception exception, ErrorStage stage) => _scope.ReportError(exception, stage: stage);

    void ICommitObserver.OnCommitting(Store store)
    {
        (var move, _move) = (_move, default);
        if (move.Step == store.Graph.Step)
        {
            move.Apply!();
        }
        else if (HasTrackedWrite(store.Graph))
        {
            _timeline.Record(StepOf(store.Graph));
        }

        _timeline.DropDeadSteps();
        _canUndo.Set(_timeline.Previous is not null);
        _canRedo.Set(_timeline.Next is not null);
    }

    private bool HasTrackedWrite(Graph graph)
    {
        for (var i = 0; i < graph.Touched.Count; i++)
        {
            if (graph.Touched[i] is { Written: not Written.No } node && TrackedChangeOf(node) is not null)
            {
                return true;
            }
        }

        return false;
    }

    // Running a dependency again does not undo it: an order that was cut to the stock stays cut when the stock returns.
    private Dictionary<InheritedObjectProvider, Edit> StepOf(Graph graph)
    {
        Dictionary<InheritedObjectProvider, Edit> step = new(ReferenceEqualityComparer.Instance);
        for (var i = 0; i < graph.Touched.Count; i++)
        {
            var node = graph.Touched[i];
            if (TrackedChangeOf(node) is { } provider)
            {
                step[provider] = new Edit(Moment.Before(node), Moment.After(node), node.Written != Written.No);
            }
        }

        return step;
    }

    private InheritedObjectProvider? TrackedChangeOf(Node node) =>
        node is { HasChanged: true, IsAuxiliary: false, IsDynamic: false, Owner: InheritedObjectProvider provider } && _providers.Contains(provider) ? provider : null;

    private bool Travel(bool back)
    {
        if (ThreadContext.Current.HoldsGate)
        {
            throw new InvalidOperationException("Undo and redo are changes of their own, and can't run inside a batch or a function of the store. Call them after it.");
        }

        return _store.Batches.Run(Replay, back);
    }

    private bool Replay(bool back)
    {
        if ((back ? _timeline.Previous : _timeline.Next) is not { } step)
        {
            return false;
        }

        foreach (var (provider, edit) in step)
        {
            var (value, inputs) = back ? edit.Before : edit.After;
            provider.RestoreBoxed(value, inputs);
        }

        // Last, so that a provider which refuses its old value leaves the timeline where it was.
        _move = (back ? _timeline.MoveBack : _timeline.MoveForward, _store.Graph.Step);
        return true;
    }

    private void Forget()
    {
        _timeline.Clear();
        _store.Commit(ThreadContext.Current);
    }

    private void Announce(HistoryFlag flag, PropertyChangedEventArgs change) =>
        flag.Attach(Observer.Create<bool>(_ => PropertyChanged?.Invoke(this, change)), this, _store.Clock.Version);
}
