using System.Reactive.Concurrency;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Where one binding raises its events, or one listener runs. There is no process-wide default: each window or circuit may have a thread of its own.</summary>
public sealed class UiThread
{
    private readonly Action<Action> _post;
    private readonly Func<bool> _isCurrent;

    private UiThread(Action<Action> post, Func<bool> isCurrent) => (_post, _isCurrent) = (post, isCurrent);

    /// <summary>The calling thread's synchronization context, or <see cref="Any"/> if it has none.</summary>
    public static UiThread Current => SynchronizationContext.Current is { } context ? Of(context) : Any;

    /// <summary>Whichever thread delivers the change.</summary>
    public static UiThread Any { get; } = new(work => work(), () => true);

    /// <summary>Whether the caller is there already, so that work need not wait for its turn.</summary>
    internal bool IsCurrent => _isCurrent();

    /// <summary>A synchronization context. A binding that is already on its thread raises its events at once.</summary>
    public static UiThread Of(SynchronizationContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var thread = new ContextThread(context);
        return new(thread.Post, thread.IsCurrent);
    }

    /// <summary>A scheduler, which must run one thing at a time.</summary>
    public static UiThread Of(IScheduler scheduler)
    {
        ArgumentNullException.ThrowIfNull(scheduler);
        return new(work => scheduler.Schedule(work), () => false);
    }

    internal void Post(Action work) => _post(work);
}
