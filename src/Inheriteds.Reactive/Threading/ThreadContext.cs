using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Threading;

/// <summary>What the current thread is doing, in whichever root.</summary>
internal sealed class ThreadContext
{
    [ThreadStatic]
    private static ThreadContext? _current;

    private Queue<DeferredWork>? _deferred;
    private FeedbackRound _round;

    public static ThreadContext Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _current ?? Begin();
    }

    public int Id { get; } = Environment.CurrentManagedThreadId;

    /// <summary>A thread holds one gate at most, which is why roots cannot deadlock each other.</summary>
    public bool HoldsGate { get; set; }

    /// <summary>The round of the change that this thread is answering.</summary>
    public FeedbackRound Round { get => _round; set => _round.Set(value); }

    /// <summary>The root that this thread acts for, when other roots must not see its ambient state.</summary>
    public Ambient? Ambient { get; set; }

    /// <summary>The <see cref="Ambient.Id"/> of the root whose subscribers this thread is calling, or zero.</summary>
    public long DeliversFor { get; set; }

    /// <summary>A subscriber is getting its first value, so its exception belongs to the caller of Subscribe.</summary>
    public bool InFirstCall { get; set; }

    /// <summary>The thread carries a change from another root, and must not be held up by this root's subscribers.</summary>
    public bool IsForeign { get; set; }

    /// <summary>Deferred work is running further up the stack, and that loop will take whatever is added.</summary>
    public bool IsRunningDeferred { get; set; }

    /// <summary>It answers no change and acts for no root, so a delivery has nothing to save and restore.</summary>
    public bool IsIdle => _round.Number == 0 && DeliversFor == 0 && !(InFirstCall | IsForeign | IsRunningDeferred) && Ambient is null;

    public bool HasDeferred => _deferred is { Count: > 0 };

    /// <summary>Keeps work until the gate is released. It counts as an effect of the change under way, and must not throw.</summary>
    public void Defer(Action work) => (_deferred ??= new()).Enqueue(new(work, Round.Next, Ambient));

    /// <summary>Defers a user's code, and reports what it throws.</summary>
    public void Defer(Action work, IErrorSink errors, ErrorStage stage) => Defer(() => errors.Guard(work, stage));

    /// <summary>Puts another queue of deferred work in place, and returns the one that was there.</summary>
    public Queue<DeferredWork>? SwapDeferred(Queue<DeferredWork>? queue)
    {
        var old = _deferred;
        _deferred = queue;
        return old;
    }

    public void RunDeferred()
    {
        if (IsRunningDeferred || _deferred is not { } queue)
        {
            return;
        }

        var outer = Round;
        IsRunningDeferred = true;
        try
        {
            while (queue.TryDequeue(out var item))
            {
                Round = item.Round;
                if (item.Ambient is null || item.Ambient == Ambient)
                {
                    item.Work();
                }
                else
                {
                    item.Ambient.RunForWriter(static work => work(), item.Work, this);
                }
            }
        }
        finally
        {
            IsRunningDeferred = false;
            Round = outer;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ThreadContext Begin() => _current = new ThreadContext();
}

/// <summary>Work that waits for the gate's release, with the round and the ambient state of the change that it came from.</summary>
internal readonly record struct DeferredWork(Action Work, FeedbackRound Round, Ambient? Ambient);
