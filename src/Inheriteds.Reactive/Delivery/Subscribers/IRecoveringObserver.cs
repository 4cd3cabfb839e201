namespace Inheriteds.Reactive.Delivery;

/// <summary>An observer that outlasts a failure of one of the store's streams, as a binding must. The stream reports the failure, and does not end.</summary>
internal interface IRecoveringObserver
{
    /// <summary>The stream has no value for this state. Its next value is sent even if it equals the last.</summary>
    void OnGap();
}

/// <summary>A recovering observer that passes a failure on, and so must know what it was.</summary>
internal interface IFailureObserver : IRecoveringObserver
{
    /// <param name="cause">Null if the expression only waits for a provider, which holds back no reader.</param>
    void OnGap(Exception? cause);
}
