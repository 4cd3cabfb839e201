using System.Reactive.Subjects;

namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>
/// Gives each client its view. Those for whom every value is an app-wide provider see the same, and share one view in the app's root:
/// a write then visits none of their roots, and costs its writer the same for any number of them.
/// </summary>
internal sealed class Views(ExposedValue[] values)
{
    private readonly object _sync = new();
    private View? _shared;
    private int _isWakeQueued;

    public View For(InheritedScope user, InheritedScope app)
    {
        if (!Array.TrueForAll(values, value => value.ProviderIn(user)?.Scope == app))
        {
            return View.Open(values, user);
        }

        lock (_sync)
        {
            return _shared ??= Share(View.Open(values, app.CreateChild("state endpoint")));
        }
    }

    private View Share(View view)
    {
        var changes = new Subject<object?[]>();
        view.State.Subscribe(
            state =>
            {
                if (Interlocked.Exchange(ref _isWakeQueued, 1) == 0)
                {
                    ThreadPool.UnsafeQueueUserWorkItem(Wake, state, preferLocal: false);
                }
            },
            changes.OnCompleted);
        return view with { Changes = changes };

        // Cleared first: a change that finds it set is one that the clients have yet to look for.
        void Wake(object?[] state)
        {
            Interlocked.Exchange(ref _isWakeQueued, 0);
            changes.OnNext(state);
        }
    }
}
