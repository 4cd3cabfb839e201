namespace Inheriteds.Reactive.Delivery;

/// <summary>An observer that outlasts a failure of one of the store's streams, as a binding must. The stream reports the failure, and does not end.</summary>
internal interface IRecoveringObserver
{
    /// <summary>The stream has no value for this state. Its next value is sent even if it equals the last.</summary>
    void OnGap();
}
