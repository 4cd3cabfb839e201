using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Binding;

/// <summary>Has the UI thread bring a binding up to date: at once if the caller is on it, otherwise once for a burst, and never after <see cref="Stop"/>.</summary>
internal sealed class UiRefresh(UiThread? thread, Action refresh, Action<Exception> report)
{
    private readonly UiThread _thread = thread ?? UiThread.Current;
    private volatile Action? _refresh = refresh;
    private int _isPosted;

    public bool IsStopped => _refresh is null;

    public void Stop() => _refresh = null;

    /// <summary>For a call from any thread.</summary>
    public void Request()
    {
        if (_thread.IsCurrent)
        {
            RunHere();
        }
        else if (!IsStopped && Interlocked.Exchange(ref _isPosted, 1) == 0)
        {
            Post();
        }
    }

    /// <summary>For a call that the view made, which is on its thread whatever that is.</summary>
    public void RunHere(Action? work = null)
    {
        // A view's handlers must not run under the gate, nor show a batch that may yet be undone.
        if (ThreadContext.Current is { HoldsGate: true } context)
        {
            context.Defer(() => AsyncRun.Guard(() => RunHere(work), report));
        }
        else if (_refresh is { } current)
        {
            (work ?? current)();
        }
    }

    private void Post()
    {
        try
        {
            _thread.Post(() =>
            {
                Interlocked.Exchange(ref _isPosted, 0);
                _refresh?.Invoke();
            });
        }
        catch
        {
            // No refresh may be coming, so the next change must ask again.
            Volatile.Write(ref _isPosted, 0);
            throw;
        }
    }
}
