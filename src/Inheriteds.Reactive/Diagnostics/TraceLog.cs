namespace Inheriteds.Reactive;

/// <summary>The latest changes under a scope. <see cref="ScopeDiagnostics.KeepTrace"/> starts one. Every member is thread-safe.</summary>
public sealed class TraceLog : IDisposable
{
    private readonly Queue<ChangeTrace> _changes = new();
    private readonly IDisposable _subscription;

    internal TraceLog(IObservable<ChangeTrace> trace, int capacity) => _subscription = trace.Subscribe(change =>
    {
        lock (_changes)
        {
            _changes.Enqueue(change);
            if (_changes.Count > capacity)
            {
                _changes.Dequeue();
            }
        }
    });

    /// <summary>A copy of what is kept, oldest first.</summary>
    public IReadOnlyList<ChangeTrace> Changes
    {
        get
        {
            lock (_changes)
            {
                return [.. _changes];
            }
        }
    }

    /// <summary>Stops tracing. What was kept stays readable.</summary>
    public void Dispose() => _subscription.Dispose();
}
