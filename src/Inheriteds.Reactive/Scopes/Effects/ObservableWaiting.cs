using System.Diagnostics.CodeAnalysis;
using System.Reactive.Disposables;

namespace Inheriteds.Reactive;

/// <summary>Waits for state from async code.</summary>
public static class ObservableWaiting
{
    /// <summary>
    /// The first value that matches, the current one included. The code after the await never runs inside the store's delivery,
    /// as it does after Rx's <c>FirstAsync</c>, so it may block or wait for other changes.
    /// </summary>
    /// <param name="source">A provider, or any observable.</param>
    /// <param name="predicate">Tests each value. If it throws, the task fails.</param>
    /// <param name="token">Ends the wait.</param>
    /// <returns>
    /// A task that fails with the stream's error. If the stream ends first, it is cancelled for a provider or scope that was disposed,
    /// and fails with <see cref="InvalidOperationException"/> for any other observable.
    /// </returns>
    public static Task<T> WhenMatches<T>(this IObservable<T> source, Func<T, bool> predicate, CancellationToken token = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(predicate);
        if (token.IsCancellationRequested)
        {
            return Task.FromCanceled<T>(token);
        }

        var wait = new Wait<T>(predicate, isOfStore: source.OwningScope() is not null);
        wait.Hold(source.Subscribe(wait));
        wait.Hold(token.Register(() => wait.Cancel(token)));
        return wait.Task;
    }

    [SuppressMessage("Design", "CA1001", Justification = "What it holds is disposed when the wait ends.")]
    private sealed class Wait<T>(Func<T, bool> predicate, bool isOfStore) : IObserver<T>
    {
        private readonly TaskCompletionSource<T> _match = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly CompositeDisposable _held = [];

        public Task<T> Task => _match.Task;

        /// <summary>Disposes it when the wait ends, before anyone can see that it has.</summary>
        public void Hold(IDisposable resource) => _held.Add(resource);

        public void Cancel(CancellationToken token) => End().TrySetCanceled(token);

        public void OnNext(T value)
        {
            try
            {
                if (!_held.IsDisposed && predicate(value))
                {
                    End().TrySetResult(value);
                }
            }
            catch (Exception exception)
            {
                OnError(exception);
            }
        }

        public void OnError(Exception error) => End().TrySetException(error);

        public void OnCompleted()
        {
            if (isOfStore)
            {
                Cancel(CancellationToken.None);
            }
            else if (!_held.IsDisposed)
            {
                OnError(new InvalidOperationException("The stream completed, and none of its values matched."));
            }
        }

        private TaskCompletionSource<T> End()
        {
            _held.Dispose();
            return _match;
        }
    }
}
