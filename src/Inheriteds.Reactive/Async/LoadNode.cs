using System.Reactive.Concurrency;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Async;

/// <summary>
/// The state of an async provider. It turns to loading as its input settles, which has no effect and can be undone.
/// Only a commit picks the current load; loads start, and are cancelled, after the gate.
/// </summary>
internal sealed class LoadNode<TInput, T>(Store store, INodeOwner owner, Func<TInput, CancellationToken, Task<T>> load, AsyncProviderOptions<T> options)
    : StateNode<AsyncValue<T>>(store, owner, comparer: null)
{
    private readonly LoadSequence? _sequence = options.Resource is { } resource ? LoadSequence.Of(resource) : options.WaitForCancelled ? new() : null;
    private ValueNode<TInput> _input = null!;
    private volatile Load<T>? _current;
    private bool _hasLoaded;

    // As of the last commit that it answered.
    private bool _hasStarted;
    private Failure? _inputFailure;
    private long _answeredIn;

    private bool IsAskedFor => (Graph.WritesTo(this) & Written.Restored) != 0;

    // Compared, as the steps of a transaction may have brought it back.
    private bool IsInputNew => _input.HasValue && (!_input.HadValue || ((_input.HasChanged || Graph.Journal is not null) && !_input.LooksSame(_input.Committed, _input.Staged)));

    private bool MustAnswer => !_hasStarted || IsAskedFor || _input.Failure != _inputFailure || IsInputNew;

    public void Link(ValueNode<TInput> input)
    {
        _input = input;
        Sources = [new Edge(input, this).Link()];
    }

    public override void Run()
    {
        if (_input.HasValue || _input.Failure is not null)
        {
            var state = IsAskedFor ? Staged : Committed;
            Propose(MustAnswer ? Answering(state) : state);
            Graph.BeforeCommit(Begin);
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        Replace(null, TimeSpan.Zero);
    }

    private AsyncValue<T> Answering(AsyncValue<T> state) => _input.Failure switch
    {
        null => state.Reloading(IsInputNew),
        LoadWait { IsLoading: true } wait => state.Reloading(isNewInput: !IsOnlyRefresh(wait)),
        LoadWait { HasValue: true } wait => state.Failed(wait.Exception, isNewInput: !IsOnlyRefresh(wait)),

        // Like any dependent, it keeps its value while it waits for the next provider.
        { Exception: ProviderNotFoundException gone } => state.Failed(gone, isNewInput: true),

        // With no input, the last value belongs to nothing, and may be another user's.
        var failure => (state.HasValue ? AsyncValue.Loading<T>() : state).Failed(failure.Exception),
    };

    // A run that is held back gives no input to compare, so anything else that has moved may have made it another.
    private bool IsOnlyRefresh(LoadWait wait) =>
        wait.Refreshed is not null
        && Graph.Journal is null
        && Array.TrueForAll(_input.Sources, edge => edge.Source.Failure is null && (!edge.Source.HasChanged || edge.Source.BoxedStaged == wait.Refreshed));

    private void Begin()
    {
        // It may be asked more than once for one commit.
        if (IsRetired || _answeredIn == Graph.Step || !MustAnswer)
        {
            return;
        }

        (_hasStarted, _inputFailure, _answeredIn) = (true, _input.Failure, Graph.Step);
        var input = _input.Staged;
        var next = _input.Failure is null ? new Load<T>(token => load(input, token), Finish, _sequence) : null;
        Replace(next, _hasLoaded && !IsAskedFor ? options.Debounce : TimeSpan.Zero);
        _hasLoaded |= next is not null;
    }

    private void Replace(Load<T>? next, TimeSpan delay)
    {
        var overtaken = _current;
        _current = next;
        ThreadContext.Current.Defer(() =>
        {
            Owner.Guard(static overtaken => overtaken?.Dispose(), overtaken, ErrorStage.Disposal);
            if (next == _current)
            {
                next?.Start(delay, options.Scheduler ?? DefaultScheduler.Instance);
            }
        });
    }

    // The feedback limit does not refuse an answer, which would leave the provider loading for ever: it stops the write that asks for the next.
    private void Finish(Load<T> finished, Func<AsyncValue<T>, AsyncValue<T>> outcome) => Store.Inbox.Post(() =>
    {
        if (finished == _current)
        {
            Stage(outcome(Staged));
            Store.Commit(ThreadContext.Current);
        }
    });
}
