namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Runs work on threads of its own, with a timeout so that a deadlock fails the test.</summary>
public abstract class ThreadedTest : StoreTest
{
    protected static TimeSpan Patience { get; } = TimeSpan.FromSeconds(30);

    protected static Task Start(Action work) => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    protected static void Finish(params Task[] tasks) => Assert.True(Task.WaitAll(tasks, Patience), "Deadlock");

    protected static Task Repeat(int times, Action<int> work) => Start(() => Enumerable.Range(1, times).ToList().ForEach(work));

    protected void WhileGateIsHeld(Action held, Action elsewhere) => App.Batch(() =>
    {
        held();
        Finish(Start(elsewhere));
    });
}
