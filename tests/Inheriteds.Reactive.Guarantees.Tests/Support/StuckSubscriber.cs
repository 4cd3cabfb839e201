namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>Holds up a root's delivery, on a thread of its own, until it is disposed.</summary>
internal sealed class StuckSubscriber : IDisposable
{
    private readonly TaskCompletionSource _released = new();
    private readonly InheritedScope _root;
    private readonly Task _writer;

    public StuckSubscriber(InheritedScope root)
    {
        var entered = new TaskCompletionSource();
        var trigger = root.Provide(false, new() { Key = Guid.NewGuid() });
        trigger.Changes.Subscribe(_ =>
        {
            entered.SetResult();
            _released.Task.Wait();
        });
        _root = root;
        _writer = GuaranteeTest.Start(() => trigger.Set(true));
        GuaranteeTest.Finish(entered.Task);
    }

    /// <summary>Lets go, and waits until the root has caught up.</summary>
    public void Dispose()
    {
        _released.SetResult();
        GuaranteeTest.Finish(_writer);
        GuaranteeTest.Finish(_root.WhenDelivered());
    }
}
