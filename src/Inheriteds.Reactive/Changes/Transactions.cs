using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>Makes one change of writes that each settle at once. Their values stay staged, so other threads see none of them until the end.</summary>
internal static class Transactions
{
    public static TResult Run<TState, TResult>(Store store, Func<TState, TResult> body, TState state)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            store.RequireOwnBatch(target: null);
            return store.Batches.SettlesEachWrite ? RunOrUndo(store, body, state, isOutermost: false) : throw Misuse.TransactionInBatch();
        }

        using var held = store.BeginChange(thread);
        store.Graph.BeginTransaction();
        var result = RunOrUndo(store, body, state, isOutermost: true);
        store.Graph.EndTransaction();
        store.Commit(thread, isLast: true);
        return result;
    }

    /// <summary>Settles one write, or one batch, of the transaction that the thread is in.</summary>
    public static void SettleStep(Store store, ThreadContext thread)
    {
        store.AcceptsWrites = false;
        store.RunIsolated(static graph => graph.SettleStep(), store.Graph, thread);
        store.AcceptsWrites = true;
    }

    private static TResult RunOrUndo<TState, TResult>(Store store, Func<TState, TResult> body, TState state, bool isOutermost)
    {
        var savepoint = store.Graph.Save();
        store.AcceptsWrites = true;
        try
        {
            return body(state);
        }
        catch
        {
            store.AcceptsWrites = false;
            store.RunIsolated(undo => store.Graph.Undo(undo, endsChange: isOutermost), savepoint, ThreadContext.Current);
            throw;
        }
        finally
        {
            store.AcceptsWrites = !isOutermost;
        }
    }
}
