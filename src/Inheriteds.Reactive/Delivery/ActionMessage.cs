namespace Inheriteds.Reactive.Delivery;

/// <summary>A message for whatever is not a provider's value: a completion, an error, a switch of provider.</summary>
internal sealed class ActionMessage(Action<ActionMessage> deliver, object? mergeKey = null, bool isBarrier = false) : Message
{
    public override object? MergeKey => mergeKey;

    public override bool IsBarrier => isBarrier;

    public override void Deliver(long version)
    {
        Version = version;
        deliver(this);
    }
}
