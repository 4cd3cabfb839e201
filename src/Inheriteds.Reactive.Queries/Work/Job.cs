using System.Diagnostics.CodeAnalysis;
using System.Reactive.Concurrency;
using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Queries.Work;

/// <summary>Work that goes on while an entry holds it. Making one has no effect: it starts once the entry is committed.</summary>
internal abstract class Job
{
    /// <summary>A call is in flight. A job that only waits can be replaced at no loss.</summary>
    public virtual bool IsCalling => false;

    /// <summary>It is called as the scope's root.</summary>
    public abstract void Start(InheritedScope scope);

    /// <summary>It may come before <see cref="Start"/>, and from another thread.</summary>
    public abstract void Stop();
}

[SuppressMessage("Design", "CA1001", Justification = "Stop disposes the timer.")]
internal sealed class TimerJob(IScheduler clock, TimeSpan delay, Action<Job> onDue) : Job
{
    private readonly SingleAssignmentDisposable _timer = new();

    public override void Start(InheritedScope scope) => _timer.Disposable = clock.Schedule(delay, () => onDue(this));

    public override void Stop() => _timer.Dispose();
}
