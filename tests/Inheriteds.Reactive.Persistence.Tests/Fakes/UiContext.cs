namespace Inheriteds.Reactive.Persistence.Tests;

/// <summary>A UI thread that is too busy ever to run what is posted to it.</summary>
internal sealed class UiContext : SynchronizationContext
{
    public static void Run(Action work)
    {
        var outer = Current;
        SetSynchronizationContext(new UiContext());
        try
        {
            work();
        }
        finally
        {
            SetSynchronizationContext(outer);
        }
    }

    public override void Post(SendOrPostCallback d, object state)
    {
    }
}
