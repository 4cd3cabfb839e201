namespace Inheriteds.Reactive.Delivery;

/// <summary>A subscriber's handle. It knows its seat, so that leaving takes constant time.</summary>
internal sealed class Subscription<T>(SubscriberList<T> list, SeatRow<T> row, int index) : IDisposable
{
    private volatile SubscriberList<T>? _list = list;
    private volatile SeatRow<T>? _row = row;

    public void Dispose()
    {
        if (_list is { } list && _row is { } row)
        {
            list.Remove(row, index);
            (_list, _row) = (null, null);
        }
    }
}
