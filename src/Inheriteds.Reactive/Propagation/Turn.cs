namespace Inheriteds.Reactive.Propagation;

/// <summary>A thread's hold on the gate. Disposing it releases the gate, then does all that had to wait for that.</summary>
internal readonly ref struct Turn(Store store, ThreadContext thread)
{
    public void Dispose()
    {
        var claimed = store.Outbox.TakeClaimed();
        var hasQueued = store.Release(thread);
        if (store.Inbox.IsEmpty)
        {
            store.Finish(thread, hasQueued);
            if (claimed is not null)
            {
                store.Dispatcher.DeliverClaimed(claimed, thread);
            }

            return;
        }

        // Signals that found the gate taken go before the delivery, which a subscriber may hold up for long.
        // They may be slow themselves, so other threads must be free to deliver meanwhile.
        if (claimed is not null)
        {
            store.Dispatcher.Unclaim(claimed);
        }

        store.Inbox.Pump(thread, hasQueued || claimed is not null);
    }
}
