namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>One call of UpdateAsync.</summary>
internal sealed class PendingUpdate<T>(Func<T, T> update)
{
    private static readonly object Applied = new();

    private readonly Func<T, T> _update = update;
    private readonly TaskCompletionSource _released = new();

    // Many callers' functions run together, and each must see its own caller's culture and identity.
    private readonly ExecutionContext? _context = ExecutionContext.Capture();

    // Null, Applied or an exception. The first answer stands.
    private object? _answer;

    /// <summary>What its function last gave.</summary>
    public T Result { get; private set; } = default!;

    /// <summary>Why its last run is left out of the write. Like the result, it counts only once Redis has confirmed the value that it ran on.</summary>
    public Exception? Failure { get; set; }

    /// <summary>It is part of a write that Redis may have. Guarded by the queue.</summary>
    public bool IsSent { get; set; }

    public bool IsOver => Volatile.Read(ref _answer) is not null;

    public bool IsApplied => Volatile.Read(ref _answer) == Applied;

    public Exception? Error => Volatile.Read(ref _answer) as Exception;

    /// <summary>What its caller waits for.</summary>
    public Task Released => _released.Task;

    /// <summary>Its caller waits on until <see cref="Release"/>.</summary>
    public void MarkApplied() => Interlocked.CompareExchange(ref _answer, Applied, null);

    public void Fail(Exception error)
    {
        if (Interlocked.CompareExchange(ref _answer, error, null) is null)
        {
            SerialLoop.Post(Release);
        }
    }

    /// <summary>Resumes its caller, on this thread.</summary>
    public void Release() => _released.TrySetResult();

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
