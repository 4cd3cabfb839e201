namespace Inheriteds.Reactive.Delivery;

/// <summary>What a new subscriber is told at once.</summary>
/// <param name="Value">The current value, or the last good one.</param>
/// <param name="HasValue">False if there has been none yet.</param>
/// <param name="IsInGap">The expression behind it has no value for the present state.</param>
internal readonly record struct FirstValue<T>(T Value, bool HasValue, bool IsInGap)
{
    public void SendTo(IObserver<T> observer)
    {
        if (HasValue)
        {
            observer.OnNext(Value);
        }

        if (IsInGap)
        {
            (observer as IRecoveringObserver)?.OnGap();
        }
    }
}
