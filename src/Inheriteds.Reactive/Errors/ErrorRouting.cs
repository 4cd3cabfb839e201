namespace Inheriteds.Reactive;

/// <summary>Takes an error to the observers of its scope and that scope's ancestors, or else to standard error.</summary>
internal static class ErrorRouting
{
    /// <summary>For what an error observer itself throws: sent to the observers, it could go round for ever.</summary>
    public static IErrorSink LastResort { get; } = new StandardError();

    // Errors share the queue of commits, so an observer never gets two at once, nor one with a gate held.
    public static void Send(InheritedError error)
    {
        var (store, thread) = (error.Scope.Store, ThreadContext.Current);
        var cause = thread.Cause.Next;
        if (store.Feedback.AllowsReporting(cause))
        {
            store.Announce(new ActionParcel(_ => Deliver(error), mergeKey: (error.Scope, error.Provider, error.Stage)), cause);
        }
        else if (thread.HoldsGate)
        {
            thread.Defer(() => Write(error.ToString()));
        }
        else
        {
            Write(error.ToString());
        }
    }

    private static void Deliver(InheritedError error)
    {
        var isObserved = false;
        for (var scope = error.Scope; scope is not null; scope = scope.Parent)
        {
            if (scope.ErrorObservers is { IsEmpty: false } observers)
            {
                isObserved = true;
                observers.Send(error, long.MaxValue);
            }
        }

        if (!isObserved)
        {
            Write(error.ToString());
        }
    }

    private static void Write(string text) => Console.Error.WriteLine($"Inheriteds.Reactive, not observed on Errors: {text}");

    private sealed class StandardError : IErrorSink
    {
        public void Report(Exception exception, ErrorStage stage) => Write($"{stage} error: {exception}");
    }
}
