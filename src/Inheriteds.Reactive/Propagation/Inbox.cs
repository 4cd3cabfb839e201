using System.Collections.Concurrent;
using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Propagation;

/// <summary>
/// The way in for threads that must not wait for the gate without end. An outside source signals while holding locks
/// of its own, which the gate's holder may want; so a signal that cannot get in is left here, for the holder to apply.
/// </summary>
internal sealed class Inbox(Store store, IScheduler? scheduler)
{
    // Long enough to outlast ordinary changes, so that a signal is applied when its call returns and a fast source is held to our pace.
    private const int PatienceMilliseconds = 20;

    private ConcurrentQueue<Letter>? _letters;
    private Background? _background;

    // Counts a letter from before it is queued until it is committed, so zero means that every sender's is done.
    private int _count;

    // A wait has run out on the present holder, so more waiting is no use.
    private volatile bool _isStalled;

    public bool IsEmpty => Volatile.Read(ref _count) == 0;

    /// <summary>Has <paramref name="stage"/> run under the gate, and commits it as a change of its own.</summary>
    public void Signal(Action stage, INodeOwner sender) =>
        Post(() => Apply(stage, sender), _isStalled ? 0 : PatienceMilliseconds);

    /// <summary>Has <paramref name="work"/> run under the gate, without waiting for it.</summary>
    public void Post(Action work) => Post(work, 0);

    /// <summary>Like <see cref="Post(Action)"/>, and this root's subscribers are called on another thread.</summary>
    public void Relay(Action work)
    {
        var thread = ThreadContext.Current;
        var outer = thread.IsRelaying;
        thread.IsRelaying = true;
        Post(work);
        thread.IsRelaying = outer;
    }

    /// <summary>Applies what is waiting, unless another thread has the gate and so will, then finishes the turn.</summary>
    public void Pump(ThreadContext thread, bool hasQueued = false, int patience = 0, bool isWriter = true)
    {
        var shift = default(Shift);
        while (!IsEmpty)
        {
            if (!store.TryEnter(thread, patience))
            {
                _isStalled |= patience > 0;
                break;
            }

            _isStalled = false;
            var isShiftOver = RunNext(thread) is { } sender && isWriter && sender != thread.Id && !shift.TakeOne();
            hasQueued |= store.Release(thread);
            if (isShiftOver)
            {
                (_background ??= new Background(() => Pump(ThreadContext.Current, isWriter: false), scheduler)).Request();
                break;
            }
        }

        store.Finish(thread, hasQueued);
    }

    /// <summary>At the start of a turn: applies what is waiting, so that no call overtakes its own thread's signals.</summary>
    public void CatchUp(ThreadContext thread)
    {
        for (var waiting = Volatile.Read(ref _count); waiting > 0; waiting--)
        {
            RunNext(thread);
        }
    }

    private void Post(Action work, int patience)
    {
        var thread = ThreadContext.Current;
        var letters = LazyInitializer.EnsureInitialized(ref _letters, static () => new());
        Interlocked.Increment(ref _count);
        letters.Enqueue(new Letter(work, thread.HoldsGate ? thread.Cause.Next : thread.Cause, thread.Id));
        if (!thread.HoldsGate)
        {
            Pump(thread, patience: patience);
        }
        else if (!store.IsHeldByCurrentThread)
        {
            thread.Defer(() => Pump(thread));
        }
    }

    private void Apply(Action stage, INodeOwner sender)
    {
        var thread = ThreadContext.Current;
        if (store.Feedback.Allows(thread.Cause))
        {
            stage();
            store.Commit(thread);
        }
        else
        {
            sender.Report(store.Feedback.Explain(thread.Cause, sender.Name), ErrorStage.Source);
        }
    }

    // Returns the thread that sent the letter.
    private int? RunNext(ThreadContext thread)
    {
        if (!_letters!.TryDequeue(out var letter))
        {
            // Its sender has counted it, and is about to queue it.
            Thread.Yield();
            return null;
        }

        var outer = thread.Cause;
        thread.Cause = letter.Cause;
        StandardError.Sink.Guard(letter.Work, ErrorStage.Source);
        thread.Cause = outer;
        Interlocked.Decrement(ref _count);
        return letter.SenderId;
    }

    private readonly record struct Letter(Action Work, Cause Cause, int SenderId);
}
