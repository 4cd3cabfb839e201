namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Runs work on threads of its own, with a timeout so that a deadlock fails the test.</summary>
public abstract class GuaranteeTest : StoreTest
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static TheoryData<Kind> Kinds => [.. Enum.GetValues<Kind>()];

    /// <summary>Those whose result is part of the change that moved their input. A load's answer is a change of its own.</summary>
    public static TheoryData<Kind> SynchronousKinds => [.. Enum.GetValues<Kind>().Except([Kind.Async])];

    internal static Task Start(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    internal static void Finish(params Task[] tasks) => Assert.True(Task.WaitAll(tasks, Patience), "Deadlock");

    protected static void OnAnotherThread(Action work) => Finish(Start(work));

    protected static Task Repeat(int times, Action<int> work) => Start(() =>
    {
        for (var i = 1; i <= times; i++)
        {
            work(i);
        }
    });

    /// <summary>Subscribes a callback for one value.</summary>
    protected static IDisposable When(IObservable<int> stream, int trigger, Action callback) => stream.Subscribe(value =>
    {
        if (value == trigger)
        {
            callback();
        }
    });

    /// <summary>A formula that gives its input back, and on one input does something else first.</summary>
    protected static Func<int, int> At(int trigger, Action effect) => value =>
    {
        if (value == trigger)
        {
            effect();
        }

        return value;
    };

    protected static void Fail() => Boom<int>();

    protected static int CountAlive(IEnumerable<WeakReference> references)
    {
        GC.Collect();
        var alive = references.Count(reference => reference.IsAlive);
        Assert.SkipWhen(CollectsInexactly && alive is > 0 and <= 20, $"On Mono, {alive} survivors do not show a leak.");
        return alive;
    }

    protected void WhileGateIsHeld(Action held, Action elsewhere) => App.Batch(() =>
    {
        held();
        OnAnotherThread(elsewhere);
    });

    protected void Undone(Action writes) => Assert.Throws<FormatException>(() => App.Batch(() =>
    {
        writes();
        Fail();
    }));
}
