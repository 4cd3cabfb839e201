using System.Collections.Concurrent;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Holds errors until the load or save that met them has left the queue: an observer of them may block, flush, or dispose the scope.</summary>
internal sealed class Reports(InheritedScope scope, InheritedObjectProvider provider)
{
    private readonly ConcurrentQueue<PersistenceException> _errors = new();

    public PersistenceException Note(string message, Exception? cause = null)
    {
        var error = new PersistenceException(message, cause);
        _errors.Enqueue(error);
        return error;
    }

    /// <summary>Sends what was noted to the scope's errors, each once.</summary>
    public void Send()
    {
        while (_errors.TryDequeue(out var error))
        {
            scope.ReportError(error, provider);
        }
    }
}
