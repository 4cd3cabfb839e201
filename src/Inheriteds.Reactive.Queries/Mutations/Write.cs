using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Queries.Entries;
using Inheriteds.Reactive.Queries.Work;

namespace Inheriteds.Reactive.Queries.Mutations;

/// <summary>
/// One call of <c>MutateAsync</c>. Its edits join their entries in one change, so all entries agree on the order of writes, and none waits for
/// another in a circle. It is sent once it is first in each.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The token source has no timer, and the send function may use its token after the end.")]
internal sealed class Write(QueryEdit[] edits, Func<CancellationToken, Task> send) : IWrite
{
    private static readonly AsyncLocal<Write?> Sender = new();

    private readonly TaskCompletionSource<bool> _done = Tasks.Promise<bool>();

    // True when it may be sent, and false if it never will be.
    private readonly TaskCompletionSource<bool> _turn = new();
    private readonly CancellationTokenSource _cancellation = new();
    private readonly bool[] _isFirst = new bool[edits.Length];
    private int _firstCount;
    private CancellationTokenRegistration _registration;
    private CancellationToken _token;
    private volatile bool _isQueued;
    private volatile bool _isSending;
    private volatile bool _isDiscarded;

    /// <summary>The write whose send function the caller is in.</summary>
    public static IWrite? Current => Sender.Value is { _isSending: true } write ? write : null;

    private InheritedScope Root => edits[0].Cache.Scope!.Root;

    private QueryEdit Living => Array.Find(edits, edit => !edit.Cache.IsDisposed) ?? edits[0];

    public Task Begin(CancellationToken token)
    {
        try
        {
            Root.Batch(() =>
            {
                for (var number = 0; number < edits.Length; number++)
                {
                    edits[number].Begin(this, number);
                    if (edits[number].Cache.IsDisposed)
                    {
                        throw edits[number].Ended();
                    }
                }
            });
        }
        catch (Exception exception)
        {
            End(wasSent: false, exception);
            return _done.Task;
        }

        _token = token;
        _registration = token.Register(Cancel);

        // Inside the caller's batch nothing is committed yet, and never will be if that is undone.
        if (!_isQueued)
        {
            Living.AfterDelivery(() =>
            {
                if (!_isQueued)
                {
                    Discard();
                }
            });
        }

        _ = SendInTurn();
        return _done.Task;
    }

    public void OnQueued(int edit, bool isFirst)
    {
        _isQueued = true;
        if (isFirst && !_isFirst[edit])
        {
            _isFirst[edit] = true;
            if (++_firstCount == edits.Length)
            {
                _turn.TrySetResult(true);
            }
        }
    }

    public void Discard()
    {
        _isDiscarded = true;
        Cancel();
    }

    private void Cancel()
    {
        try
        {
            _cancellation.Cancel();
        }
        catch (AggregateException exception)
        {
            Root.ReportError(exception, edits[0].Cache);
        }

        _turn.TrySetResult(false);
    }

    // The await brings back the caller's identity and synchronization context: a write is made as its own user, whoever's write went before.
    private async Task SendInTurn()
    {
        if (await _turn.Task && !_cancellation.IsCancellationRequested)
        {
            Tasks.Call(Send, "send", (_, error) => End(wasSent: true, error));
        }
        else
        {
            End(wasSent: false, new OperationCanceledException(_token));
        }
    }

    private Task Send()
    {
        var outer = Sender.Value;
        (Sender.Value, _isSending) = (this, true);
        try
        {
            return send(_cancellation.Token);
        }
        finally
        {
            Sender.Value = outer;
        }
    }

    private void End(bool wasSent, Exception? error)
    {
        _isSending = false;
        _registration.Unregister();
        var isCancelled = error is OperationCanceledException && _cancellation.IsCancellationRequested;
        var living = Living;
        living.Post(() =>
        {
            try
            {
                if (!living.Cache.IsDisposed)
                {
                    Root.Batch(() => Array.ForEach(edits, edit => edit.End(this, wasSent, error, showsError: error is not null && !isCancelled && !_isDiscarded)));
                }
            }
            catch (ObjectDisposedException) when (Root.IsDisposed)
            {
                // No entry is left to tell.
            }
            finally
            {
                living.AfterDelivery(() => Complete(error, isCancelled));
            }
        });
    }

    private void Complete(Exception? error, bool isCancelled)
    {
        if (isCancelled)
        {
            _done.TrySetCanceled(_token.IsCancellationRequested ? _token : _cancellation.Token);
        }
        else
        {
            _done.End(true, error);
        }
    }
}
