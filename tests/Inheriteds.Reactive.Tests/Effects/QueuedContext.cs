using System.Collections.Concurrent;

namespace Inheriteds.Reactive.Tests;

/// <summary>A UI thread whose posted work runs when the test says so.</summary>
internal sealed class QueuedContext : SynchronizationContext
{
    private readonly ConcurrentQueue<Action> _posted = new();

    public override void Post(SendOrPostCallback d, object? state) => _posted.Enqueue(() => d(state));

    public void Drain()
    {
        while (_posted.TryDequeue(out var work))
        {
            Run(() => work.DynamicInvoke());
        }
    }

    public T Run<T>(Func<T> work)
    {
        var outer = Current;
        SetSynchronizationContext(this);
        try
        {
            return work();
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }
}
