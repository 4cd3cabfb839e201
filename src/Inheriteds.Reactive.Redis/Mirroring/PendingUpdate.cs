namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>One call of UpdateAsync.</summary>
internal sealed class PendingUpdate<T>(Func<T, T> update) : TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously)
{
    private readonly Func<T, T> _update = update;

    // Many callers' functions run together, and each must see its own caller's culture and identity.
    private readonly ExecutionContext? _context = ExecutionContext.Capture();

    /// <summary>What its function last gave.</summary>
    public T Result { get; private set; } = default!;

    /// <summary>Why its last run is left out of the write. Like the result, it counts only once Redis has confirmed the value that it ran on.</summary>
    public Exception? Failure { get; set; }

    /// <summary>It is part of a write that Redis may have. Guarded by the queue.</summary>
    public bool IsSent { get; set; }

    /// <summary>Its caller has stopped waiting, or has been answered.</summary>
    public bool IsOver => Task.IsCompleted;

    public T Run(T current)
    {
        Result = current;
        if (_context is null)
        {
            Invoke(this);
        }
        else
        {
            ExecutionContext.Run(_context, Invoke, this);
        }

        return Result ?? throw new InvalidOperationException(
            $"An update function of {typeof(T).Name} gave null, and a provider's value never is. Use a value that stands for \"none\".");
    }

    private static void Invoke(object? state)
    {
        var pending = (PendingUpdate<T>)state!;
        pending.Result = pending._update(pending.Result);
    }
}
