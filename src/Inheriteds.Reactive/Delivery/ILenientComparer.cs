namespace Inheriteds.Reactive.Delivery;

/// <summary>Compares where equality only saves a notification.</summary>
internal interface ILenientComparer<T>
{
    /// <summary>Never throws: a comparer that does is reported, and means "different".</summary>
    bool LooksSame(T a, T b);
}
