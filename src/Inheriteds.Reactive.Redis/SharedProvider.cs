using Inheriteds.Equality;
using Inheriteds.Reactive.Redis.Mirroring;

namespace Inheriteds.Reactive.Redis;

/// <summary>This process's mirror of a value that Redis holds. It is read like any other provider, and written with <see cref="UpdateAsync"/>.</summary>
public sealed class SharedProvider<T> : InheritedObjectProvider<T>
{
    private readonly Link<T> _link;
    private readonly StatusProvider _status;

    // It compares exactly, whatever its root does: a change that an Equals overlooked would leave it different from Redis.
    internal SharedProvider(Link<T> link, string name, SharedOptions options)
        : base(link.State.Value, new() { Key = options.Key, HubEntry = options.HubEntry, Comparer = EqualoneComparer.Exact<T>() }) =>
        (_link, _status) = (link, new(link.State.Status, name, options.HubEntry));

    /// <summary>How it stands with Redis. Scopes also find this as a <see cref="SharedStatus"/> whose key is the shared name.</summary>
    public InheritedObjectProvider<SharedStatus> Status => _status;

    /// <inheritdoc/>
    protected override bool KeepsValueOnReset => true;

    /// <inheritdoc/>
    protected override string ReadOnlyRemedy => "Redis holds its value, so await UpdateAsync, on the scope or on the provider, in place of Update.";

    /// <summary>Replaces the value with what <paramref name="update"/> makes of it, once, and atomically across processes. Then this process reads that value or a newer one.</summary>
    /// <param name="update">A pure function of the current value. It runs again if another process writes first. If it throws, nothing is written.</param>
    /// <param name="token">Ends the wait. If the write had been sent, the exception has a <see cref="WriteOutcomeUnknownException"/> inside.</param>
    /// <returns>The value that it wrote.</returns>
    /// <exception cref="WriteNotAppliedException">It was refused, or could not be applied before its deadline.</exception>
    /// <exception cref="WriteOutcomeUnknownException">It was sent, and Redis did not confirm it before its deadline.</exception>
    /// <exception cref="ObjectDisposedException">The provider has been disposed.</exception>
    public async Task<T> UpdateAsync(Func<T, T> update, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(update);
        token.ThrowIfCancellationRequested();
        var answer = _link.Updates.TryStart(update, token) ?? throw new ObjectDisposedException(Name, $"The provider of {Name} has been disposed, and the write was not applied.");
        try
        {
            // The caller may be inside a batch, which must not take in the new state.
            return await answer.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        }
        finally
        {
            Show();
        }
    }

    internal void Follow()
    {
        _link.Watch(Show);
        Show();
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        var stopped = _link.StopAsync();
        Scope?.DelayDisposal(stopped);
        _status.Dispose();
        base.Dispose(disposing);
    }

    // Calls overlap. Each takes the latest state under the gate, so the provider never goes back to an earlier one.
    private void Show() => Scope!.RunAsRoot(() =>
    {
        try
        {
            Scope.Batch(() =>
            {
                var (value, status) = _link.State;
                UpdateObject(_ => value);
                if (!_status.IsDisposed)
                {
                    _status.Show(status);
                }
            });
        }
        catch (ObjectDisposedException) when (IsDisposed || Scope.IsDisposed)
        {
            // A write may outlive its provider.
        }
        catch (Exception failure)
        {
            _link.Reports.Enqueue(failure);
        }

        while (_link.Reports.TryDequeue(out var report))
        {
            Scope.ReportError(report, this);
        }
    });
}
