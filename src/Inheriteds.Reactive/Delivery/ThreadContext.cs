using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Delivery;

/// <summary>What the current thread is doing, in whichever root.</summary>
internal sealed class ThreadContext
{
    [ThreadStatic]
    private static ThreadContext? _current;

    private Queue<(Action Work, Cause Cause)>? _deferred;
    private CauseCell _cause;

    public static ThreadContext Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _current ?? Begin();
    }

    public int Id { get; } = Environment.CurrentManagedThreadId;

    /// <summary>A thread holds one gate at most, which is why roots cannot deadlock each other.</summary>
    public bool HoldsGate { get; set; }

    /// <summary>The change that this thread is answering.</summary>
    public Cause Cause { get => _cause.Value; set => _cause.Value = value; }

    /// <summary>A subscriber is getting its first value, so its exception belongs to the caller of Subscribe.</summary>
    public bool InFirstCall { get; set; }

    /// <summary>The thread carries a change from another root, and must not be held up by this root's subscribers.</summary>
    public bool IsRelaying { get; set; }

    /// <summary>Deferred work is running further up the stack, and that loop will take whatever is added.</summary>
    public bool IsRunningDeferred { get; set; }

    public bool HasDeferred => _deferred is { Count: > 0 };

    /// <summary>Keeps work until the gate is released. It counts as an effect of the change under way, and must not throw.</summary>
    public void Defer(Action work) => (_deferred ??= new()).Enqueue((work, Cause.Next));

    public void RunDeferred()
    {
        if (IsRunningDeferred || _deferred is null)
        {
            return;
        }

        var outer = Cause;
        IsRunningDeferred = true;
        try
        {
            while (_deferred.TryDequeue(out var item))
            {
                Cause = item.Cause;
                item.Work();
            }
        }
        finally
        {
            IsRunningDeferred = false;
            Cause = outer;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadContext Begin() => _current = new ThreadContext();
}
