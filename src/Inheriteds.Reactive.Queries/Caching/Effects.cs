using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>Makes the world follow the committed entries: starts and stops their jobs, gives writes their turn, and ends the callers' tasks.</summary>
internal sealed class Effects<TKey, T>(Retention<TKey> retention, InheritedScope scope, Action<Action> afterDelivery, Action<Exception> report)
{
    private volatile bool _isStopped;

    public Retention<TKey> Retention => retention;

    /// <summary>Runs the steps that have not run, oldest first.</summary>
    public static void RunUpTo(Step<TKey> last)
    {
        Stack<Step<TKey>>? steps = null;
        for (var step = last; step?.Effects is not null; step = step.Earlier)
        {
            (steps ??= new()).Push(step);
        }

        while (steps?.Count > 0)
        {
            var step = steps.Pop();
            var effects = step.Effects;
            (step.Effects, step.Earlier) = (null, null);
            effects?.Invoke();
        }
    }

    /// <param name="key">The step's key.</param>
    /// <param name="before">Its entry before the step.</param>
    /// <param name="after">Its entry after it.</param>
    /// <param name="latest">Its entry now. A job that is already gone again is not started.</param>
    public void Follow(EntryKey<TKey> key, Entry<T> before, Entry<T> after, Entry<T> latest)
    {
        if (after == Entry<T>.Empty || !after.IsIdle)
        {
            retention.Remove(key);
        }
        else if (before == Entry<T>.Empty || !before.IsIdle || before.ConfirmedAt != after.ConfirmedAt)
        {
            retention.Add(key);
        }

        Replace(before.Fetch, after.Fetch, latest.Fetch);
        Replace(before.NextPage, after.NextPage, latest.NextPage);
        Replace(before.Poll, after.Poll, latest.Poll);
        if (after.Edits != before.Edits && !after.Edits.IsEmpty)
        {
            after.Edits[^1].Write.OnQueued(after.Edits[^1].Number, isFirst: false);
            foreach (var edit in after.Edits.TakeWhile(edit => edit.Write == after.Edits[0].Write))
            {
                edit.Write.OnQueued(edit.Number, isFirst: true);
            }
        }
    }

    public void Answer(IEnumerable<TaskCompletionSource<T>>? waiters, Entry<T> entry, Exception? error)
    {
        if (waiters is not null)
        {
            afterDelivery(() =>
            {
                foreach (var waiter in waiters)
                {
                    waiter.End(error is null ? entry.Shown!.Value : default!, error);
                }
            });
        }
    }

    /// <summary>Cancels the calls that wait on an entry which is gone.</summary>
    public static void Discard(Entry<T> entry)
    {
        // Last first, so that cancelling one write does not give the next its turn.
        foreach (var edit in entry.Edits.Reverse())
        {
            edit.Write.Discard();
        }

        foreach (var waiter in entry.Waiters.Keys.Concat(entry.PageWaiters))
        {
            waiter.TrySetCanceled();
        }
    }

    public void Stop(Cache<TKey, T> cache)
    {
        _isStopped = true;
        retention.Stop();
        foreach (var entry in cache.Entries.Values)
        {
            Array.ForEach([entry.Fetch, entry.NextPage, entry.Poll], job => Replace(job, null, null));
            Discard(entry);
        }

        RunUpTo(cache.Last);
    }

    private void Replace(Job? before, Job? after, Job? latest)
    {
        if (before != after && before is not null)
        {
            Run(before.Stop);
        }

        if (before != after && after is not null && after == latest && !_isStopped)
        {
            Run(() => after.Start(scope));
        }
    }

    // A job serves all the entry's users, so it has nothing of the one who happened to cause it.
    private void Run(Action work)
    {
        try
        {
            scope.RunAsRoot(work);
        }
        catch (Exception exception)
        {
            report(exception);
        }
    }
}
