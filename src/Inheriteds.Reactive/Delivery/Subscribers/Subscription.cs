namespace Inheriteds.Reactive.Delivery;

/// <summary>A subscriber's handle. It knows its entry, so that leaving takes constant time.</summary>
internal sealed class Subscription<T>(SubscriberList<T> list, SubscriberChunk<T> chunk, int index) : IDisposable
{
    private volatile SubscriberList<T>? _list = list;
    private volatile SubscriberChunk<T>? _chunk = chunk;

    public void Dispose()
    {
        if (_list is { } list && _chunk is { } chunk)
        {
            list.Remove(chunk, index);
            (_list, _chunk) = (null, null);
        }
    }
}
