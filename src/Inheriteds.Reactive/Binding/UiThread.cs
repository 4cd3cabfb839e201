using System.Reactive.Concurrency;

namespace Inheriteds.Reactive;

/// <summary>Where one binding raises its events. There is no process-wide default: each window or circuit may have a thread of its own.</summary>
public sealed class UiThread
{
    private readonly Action<Action> _run;

    private UiThread(Action<Action> run) => _run = run;

    /// <summary>The calling thread's synchronization context, or <see cref="Any"/> if it has none.</summary>
    public static UiThread Current => SynchronizationContext.Current is { } context ? Of(context) : Any;

    /// <summary>Whichever thread delivers the change.</summary>
    public static UiThread Any { get; } = new(work => work());

    /// <summary>A synchronization context. Work that is already on it runs at once.</summary>
    public static UiThread Of(SynchronizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return new(work =>
        {
            if (SynchronizationContext.Current == context)
            {
                work();
            }
            else
            {
                context.Post(_ => work(), null);
            }
        });
    }

    /// <summary>A scheduler, which must run one thing at a time.</summary>
    public static UiThread Of(IScheduler scheduler)
    {
        ArgumentNullException.ThrowIfNull(scheduler);
        return new(work => scheduler.Schedule(work));
    }

    internal void Run(Action work) => _run(work);
}
