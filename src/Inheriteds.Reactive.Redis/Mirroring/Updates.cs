using System.Runtime.ExceptionServices;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>The callers' side of writing. A deadline is kept here, so that it holds whatever the link is waiting for.</summary>
internal sealed class Updates<T>(string key, TimeSpan timeout, UpdateQueue<T> queue, Telemetry telemetry, Action wake, Func<Exception?> lastFailure)
{
    /// <summary>Null once the link has been stopped.</summary>
    public Task<T>? TryStart(Func<T, T> update, CancellationToken token) => queue.Add(new(update)) is { } place ? AwaitAsync(place, token) : null;

    private async Task<T> AwaitAsync(LinkedListNode<PendingUpdate<T>> place, CancellationToken token)
    {
        wake();
        var pending = place.Value;
        await pending.Released.WaitAsync(timeout, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        queue.Remove(place, () => token.IsCancellationRequested ? Cancelled(pending.IsSent, token) : Late(pending.IsSent));
        if (token.IsCancellationRequested)
        {
            // This may be the thread that cancelled, inside a batch of its own.
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        }

        telemetry.CountUpdate(pending.Error switch
        {
            null => "applied",
            WriteOutcomeUnknownException or OperationCanceledException { InnerException: WriteOutcomeUnknownException } => "unknown",
            _ => "not_applied",
        });
        if (pending.Error is { } error)
        {
            ExceptionDispatchInfo.Throw(error);
        }

        return pending.Result;
    }

    private OperationCanceledException Cancelled(bool isSent, CancellationToken token)
    {
        var unknown = isSent ? new WriteOutcomeUnknownException(key, "It was cancelled after it had been sent.") : null;
        return new(unknown?.Message ?? $"A write to \"{key}\" was cancelled, and not applied.", unknown, token);
    }

    private SharedStateException Late(bool isSent)
    {
        var failure = lastFailure();
        var cause = failure?.Message ?? (isSent ? "Redis gave no answer." : "Redis was slow, or other writes kept coming first.");
        var reason = $"SharedOptions.Timeout, which is {timeout}, has passed. {cause}";
        return isSent ? new WriteOutcomeUnknownException(key, reason, failure) : new WriteNotAppliedException(key, reason, failure);
    }
}
