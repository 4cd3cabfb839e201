using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Takes an error to the observers of its scope and that scope's ancestors, or else to standard error.</summary>
internal static class ErrorRouting
{
    // Errors share the queue of commits, so an observer never gets two at once, nor one with a gate held.
    public static void Send(InheritedError error)
    {
        var (store, thread) = (error.Scope.Store, ThreadContext.Current);
        var round = thread.Round.Next;
        if (store.Feedback.AllowsReporting(round))
        {
            store.Announce(new ActionMessage(_ => Deliver(error), mergeKey: (error.Scope, error.Provider, error.Stage)), round);
        }
        else if (thread.HoldsGate)
        {
            thread.Defer(() => Write(error));
        }
        else
        {
            Write(error);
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
            Write(error);
        }
    }

    private static void Write(InheritedError error) => StandardError.Write(error.Exception, error.ToString);
}
