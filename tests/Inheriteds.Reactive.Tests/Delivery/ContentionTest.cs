using System.Reactive.Concurrency;
using Microsoft.Reactive.Testing;

namespace Inheriteds.Reactive.Tests;

/// <summary>Sets up contention step by step, so that no outcome depends on a race.</summary>
public abstract class ContentionTest : StoreTest
{
    protected static TimeSpan Patience { get; } = TimeSpan.FromMinutes(1);

    protected CountingScheduler Background { get; } = new();

    protected static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    protected static void Finish(Task task) => Assert.True(task.Wait(Patience), "Deadlock");

    protected static void OnAnotherThread(Action work) => Finish(Start(work));

    protected static void Repeat(int times, Action action)
    {
        for (var i = 0; i < times; i++)
        {
            action();
        }
    }

    /// <summary>Runs the work in a subscriber, so that what it writes is queued until it ends.</summary>
    protected static void WhileDelivering(InheritedScope root, Action work)
    {
        var task = new Task(work);
        root.Provide(false, new() { Key = Guid.NewGuid(), OnUpdate = _ => task.RunSynchronously() }).Set(true);
        Finish(task);
    }

    protected sealed class CountingScheduler : TestScheduler
    {
        public int Requests { get; private set; }

        public override IDisposable ScheduleAbsolute<TState>(TState state, long dueTime, Func<IScheduler, TState, IDisposable> action)
        {
            Requests++;
            return base.ScheduleAbsolute(state, dueTime, action);
        }
    }
}
