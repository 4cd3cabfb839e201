using Inheriteds.Reactive.Redis.Layouts;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>Makes one write of all the waiting updates, and learns its outcome.</summary>
/// <param name="key">Where it writes.</param>
/// <param name="layout">Makes edits of a value.</param>
/// <param name="mirror">Gives the value to start from, and takes the replies.</param>
/// <param name="queue">Where the updates stay until they are answered.</param>
/// <param name="telemetry">Counts the conflicts.</param>
/// <param name="outlast">Notes a failed command, and waits a little.</param>
internal sealed class Writer<T>(SharedKey key, Layout<T> layout, Mirror<T> mirror, UpdateQueue<T> queue, Telemetry telemetry, Func<Exception, Task> outlast)
{
    private readonly Turns _turns = new();

    /// <summary>Answers the updates, or leaves them waiting and gives the pause before the next attempt.</summary>
    public async Task<TimeSpan> WriteAsync(PendingUpdate<T>[] batch)
    {
        var (value, edits) = Combine(batch);
        var attempt = new Attempt(mirror.Position, key.NextStamp(), edits, _turns.AsksForTurn, _turns.Expired);
        if (!queue.TryMarkSent(batch))
        {
            return TimeSpan.Zero;
        }

        try
        {
            if (await SendAsync(attempt, batch).ConfigureAwait(false) is not var (reply, wasInDoubt))
            {
                return TimeSpan.Zero;
            }

            if (reply.Outcome == Outcome.Written)
            {
                mirror.Accept(attempt, value);
            }
            else
            {
                await TakeAsync(reply, batch, wasInDoubt).ConfigureAwait(false);
            }

            return Conclude(attempt, reply, wasInDoubt, batch);
        }
        finally
        {
            queue.MarkUnsent(batch);
        }
    }

    private static void Fail(PendingUpdate<T>[] batch, Func<Exception> failure) => Array.ForEach(batch, update => update.Fail(failure()));

    private static void Confirm(PendingUpdate<T> update)
    {
        if (update.Failure is { } failure)
        {
            update.Fail(failure);
        }
        else
        {
            update.MarkApplied();
        }
    }

    // Encoding once is the usual case. If that is refused, encoding after each function finds whose fault it is.
    private Encoded<T> Combine(PendingUpdate<T>[] batch)
    {
        var current = mirror.State.Value;
        if (batch.Length > 1)
        {
            try
            {
                return layout.Encode(current, RunAll(batch, current, check: null));
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                // It comes again below.
            }
        }

        var encoded = new Encoded<T>(current, []);
        RunAll(batch, current, proposed => encoded = layout.Encode(current, proposed));
        return encoded;
    }

    private static T RunAll(PendingUpdate<T>[] batch, T value, Action<T>? check)
    {
        foreach (var update in batch)
        {
            try
            {
                var proposed = update.Run(value);
                check?.Invoke(proposed);
                (value, update.Failure) = (proposed, null);
            }
            catch (Exception failure)
            {
                update.Failure = failure;
            }
        }

        return value;
    }

    // Once a copy may have reached Redis, only the same write may be sent, until Redis answers or nobody waits. Null if it was refused for good.
    private async Task<(Reply Reply, bool WasInDoubt)?> SendAsync(Attempt attempt, PendingUpdate<T>[] batch)
    {
        var isInDoubt = false;
        while (true)
        {
            try
            {
                return (await key.WriteAsync(attempt).ConfigureAwait(false), isInDoubt);
            }
            catch (Exception failure) when (isInDoubt || Failures.MayHaveRun(failure))
            {
                isInDoubt = true;
                await outlast(failure).ConfigureAwait(false);
                if (Array.TrueForAll(batch, update => update.IsOver))
                {
                    throw;
                }
            }
            catch (Exception failure) when (Failures.IsLasting(failure))
            {
                Fail(batch, () => new WriteNotAppliedException(key.Name, $"Redis refused it: {failure.Message}", failure));
                return null;
            }
        }
    }

    // If the reply cannot be taken, a write that may have been applied must still not run again.
    private async Task TakeAsync(Reply reply, PendingUpdate<T>[] batch, bool wasInDoubt)
    {
        try
        {
            await mirror.TakeAsync(reply).ConfigureAwait(false);
        }
        catch (Exception failure) when (wasInDoubt || reply.Outcome == Outcome.WrittenBefore)
        {
            Fail(batch, () => new WriteOutcomeUnknownException(key.Name, $"Its first answer was lost, and then: {failure.Message}", failure));
            throw;
        }
    }

    private TimeSpan Conclude(Attempt attempt, Reply reply, bool wasInDoubt, PendingUpdate<T>[] batch)
    {
        if (reply.Outcome is Outcome.Written or Outcome.WrittenBefore)
        {
            _turns.NoteSuccess();
            Array.ForEach(batch, Confirm);
        }
        else if (wasInDoubt && (reply.Outcome == Outcome.Foreign || (mirror.Position.Epoch != attempt.Basis.Epoch && !mirror.BeganEpoch)))
        {
            // The writers' entries went with the key, and the process that made it again may have seen this write.
            Fail(batch, () => new WriteOutcomeUnknownException(key.Name, "Redis lost the key before it had answered."));
        }
        else if (reply.Outcome == Outcome.Foreign)
        {
            Fail(batch, () => new WriteNotAppliedException(key.Name, Mirror<T>.ForeignReason));
        }
        else if (reply.Outcome == Outcome.Read)
        {
            telemetry.CountConflict();
            return _turns.NoteConflict(reply.Turn, key.IsOwn(reply.Turn));
        }

        return TimeSpan.Zero;
    }
}
