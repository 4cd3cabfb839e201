namespace Inheriteds.Reactive.Delivery;

/// <summary>A subscriber's handle. It knows its place in the list, so that leaving needs no search. The list's lock guards its changes.</summary>
internal sealed class Subscription<T>(SubscriberList<T> list) : IDisposable
{
    private volatile SubscriberList<T>? _list = list;

    public bool HasLeft => _list is null;

    public int Index { get; set; }

    public void OnLeft() => _list = null;

    public void Dispose() => _list?.Remove(this);
}
