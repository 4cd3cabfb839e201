using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Puts loaded values into a provider, unless it holds a write that the storage has not seen.</summary>
internal sealed class Restorer<T>(InheritedProvider<T> provider, InheritedScope scope)
    where T : notnull
{
    // The count of writes when the provider and the storage last agreed. A restore counts as a write, so its value is remembered too.
    private long _settledWrites = provider.WriteCount;
    private object? _restored;
    private long _writesBeforeRestore;

    public Task<bool> Restoring { get; private set; } = Task.FromResult(false);

    public bool HasUnsavedWrite => provider.WriteCount > _settledWrites && !RuntimeHelpers.Equals(TimeTravel.PresentValueOf(provider), _restored);

    /// <summary>Until a restore has committed, the provider still shows the value from before it.</summary>
    public bool IsCommitting => !Restoring.IsCompleted && provider.WriteCount == _writesBeforeRestore;

    /// <summary>Notes that the storage has everything up to this count of writes.</summary>
    public void Settle(long writes) => (_settledWrites, _restored) = (Math.Max(_settledWrites, writes), null);

    /// <summary>Restores on this thread, whatever was written.</summary>
    public void Restore(T value)
    {
        var (before, writes) = ((object)provider.Value, provider.WriteCount);
        provider.Restore(value);
        _restored = provider.Value;
        _settledWrites = writes + (RuntimeHelpers.Equals(before, _restored) ? 0 : 1);
    }

    /// <summary>Tells whether the value went in, without waiting for the subscribers. Fails if the provider refuses it.</summary>
    public Task<bool> OfferAsync(T value)
    {
        var decided = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        Restoring = Task.Run(() => Offer(value, decided));
        return decided.Task;
    }

    // The decision is handed back from inside the batch, because the delivery that follows takes as long as subscribers like.
    private bool Offer(T value, TaskCompletionSource<bool> decided)
    {
        _writesBeforeRestore = -1;
        try
        {
            return scope.Batch(() =>
            {
                var isWanted = !HasUnsavedWrite;
                if (isWanted)
                {
                    var writes = provider.WriteCount;
                    Restore(value);
                    _writesBeforeRestore = writes;
                }

                decided.SetResult(isWanted);
                return isWanted;
            });
        }
        catch (Exception refusal)
        {
            _ = provider.IsDisposed || scope.IsDisposed ? decided.TrySetResult(false) : decided.TrySetException(refusal);
            return false;
        }
    }
}
