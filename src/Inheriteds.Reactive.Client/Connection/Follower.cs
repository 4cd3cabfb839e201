using System.Reactive.Subjects;
using Inheriteds.Reactive.Client.Values;

namespace Inheriteds.Reactive.Client.Connection;

/// <summary>Keeps a snapshot of the server's values, through any number of connections. Each begins with every value, so nothing is missed.</summary>
internal sealed class Follower(InheritedScope scope, RemoteValue[] values, EventSource source, BehaviorSubject<Snapshot> snapshots)
{
    private readonly HashSet<string> _reportedMissing = [];
    private string? _reportedFailure;

    public async Task RunAsync(TimeSpan firstDelay, TimeSpan longestDelay, TimeProvider time, CancellationToken stop)
    {
        var delay = firstDelay;
        while (!stop.IsCancellationRequested)
        {
            var failure = await ListenAsync(stop).ConfigureAwait(false);
            if (stop.IsCancellationRequested)
            {
                return;
            }

            if (snapshots.Value.IsConnected)
            {
                (delay, _reportedFailure) = (firstDelay, null);
                snapshots.OnNext(new Snapshot(snapshots.Value.Values, isConnected: false));
            }

            Report(failure);

            // Jitter keeps the clients of a restarted server from returning all at once.
            await Task.WhenAny(Task.Delay(delay * (1 - (Random.Shared.NextDouble() / 2)), time, stop)).ConfigureAwait(false);
            delay = delay < longestDelay / 2 ? delay * 2 : longestDelay;
        }
    }

    private async Task<Exception?> ListenAsync(CancellationToken stop)
    {
        try
        {
            await source.ListenAsync(Apply, stop).ConfigureAwait(false);
            return snapshots.Value.IsConnected ? null : new HttpRequestException("The stream ended before its first event. See the server's log.");
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    private void Apply(object?[] changed)
    {
        var last = snapshots.Value;
        var next = new object[values.Length];
        for (var index = 0; index < next.Length; index++)
        {
            next[index] = changed[index] ?? last.Values[index];
            if (!last.IsConnected && changed[index] is null && _reportedMissing.Add(values[index].Name))
            {
                Report($"{source.Name} sends no value named \"{values[index].Name}\", so its provider does not move. Add that name in the server's MapState.");
            }
        }

        snapshots.OnNext(new Snapshot(next, isConnected: true));
    }

    // Once for each cause in an outage, and not at every try.
    private void Report(Exception? failure)
    {
        if (failure is not null && failure.Message != _reportedFailure)
        {
            _reportedFailure = failure.Message;
            Report($"Could not get updates from {source.Name}, so its providers keep their last values while the client reconnects. {failure.Message}", failure);
        }
    }

    private void Report(string message, Exception? cause = null) => scope.ReportError(new InvalidOperationException(message, cause), stage: ErrorStage.Source);
}
