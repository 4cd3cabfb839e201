namespace Inheriteds.Reactive.Scopes;

/// <summary>
/// The thread behind a synchronization context. Avalonia and WPF give their UI thread another instance for each priority
/// or operation, so comparing instances would not tell that the caller is on it.
/// </summary>
internal sealed class ContextThread(SynchronizationContext context)
{
    // The one thread that the context has been seen on. Null until it has been seen, and for good once it is known to have none.
    private volatile Thread? _thread = SynchronizationContext.Current == context && !IsPooled(context) ? Thread.CurrentThread : null;
    private volatile bool _roams = IsPooled(context);

    public bool IsCurrent() =>
        SynchronizationContext.Current is { } current && (current == context || (_thread == Thread.CurrentThread && current.GetType() == context.GetType()));

    public void Post(Action work) => context.Post(
        _ =>
        {
            _roams |= _thread is { } seen && seen != Thread.CurrentThread;
            _thread = _roams ? null : Thread.CurrentThread;
            work();
        },
        null);

    // These borrow threads from the pool, so the same thread under another instance is another user's circuit or request.
    private static bool IsPooled(SynchronizationContext context) =>
        context.GetType() is var type
        && (type == typeof(SynchronizationContext) || type.Namespace is "Microsoft.AspNetCore.Components.Rendering" or "System.Web");
}
