namespace Inheriteds.Reactive.Delivery;

/// <summary>Where a node's committed values go. One message is reused, so a steady stream of changes allocates nothing.</summary>
internal abstract class ValueChannel<T>
{
    private ValueMessage? _message;

    /// <summary>Call under the gate.</summary>
    public Message Pack(T value)
    {
        var message = _message is { IsFree: true } free ? free : _message = new ValueMessage(this);
        message.Fill(value);
        return message;
    }

    /// <summary>On the delivering thread. Never throws.</summary>
    /// <param name="value">The committed value.</param>
    /// <param name="version">Its commit's.</param>
    /// <param name="followsGap">Values before it were skipped, so it may equal the last one received.</param>
    protected abstract void Receive(T value, long version, bool followsGap);

    private sealed class ValueMessage(ValueChannel<T> channel) : Message
    {
        private T _value = default!;
        private volatile bool _isFree;

        public bool IsFree => _isFree;

        public override object MergeKey => channel;

        public void Fill(T value) => (_value, _isFree) = (value, false);

        public override void Deliver(long version)
        {
            var (value, followsGap) = (_value, FollowsGap);
            _value = default!;
            FollowsGap = false;
            _isFree = true;
            channel.Receive(value, version, followsGap);
        }
    }
}
