namespace Inheriteds.Reactive.Delivery;

/// <summary>A parcel for whatever is not a provider's value: a completion, an error, a switch of provider.</summary>
internal sealed class ActionParcel(Action<ActionParcel> deliver, object? mergeKey = null, bool isBarrier = false) : Parcel
{
    public override object? MergeKey => mergeKey;

    public override bool IsBarrier => isBarrier;

    public override void Deliver(long version)
    {
        Version = version;
        deliver(this);
    }
}
