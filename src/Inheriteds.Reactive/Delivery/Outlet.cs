using System.Diagnostics.CodeAnalysis;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// A provider's <see cref="BehaviorSubject{T}"/>, which holds the last value delivered. Its one observer is this class:
/// the subject copies its observers on every subscribe and stops at the first that throws, so they hang behind it in a list.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The subject holds no resource, and ends by completing.")]
internal sealed class Outlet<T> : IObserver<T>
{
    private readonly BehaviorSubject<T> _subject;
    private readonly Func<T, T, bool> _looksSame;
    private ValueParcel? _parcel;
    private long _version;
    private long _joinedFrom;

    public Outlet(T current, long version, Func<T, T, bool> looksSame)
    {
        _version = version;
        _looksSame = looksSame;
        _subject = new BehaviorSubject<T>(current);
        _subject.Subscribe(this);
    }

    public SubscriberList<T> Subscribers { get; } = new();

    /// <summary>Call under the gate. One parcel is reused, so a steady stream of changes allocates nothing.</summary>
    public Parcel Pack(T value)
    {
        var parcel = _parcel is { IsFree: true } free ? free : _parcel = new ValueParcel(this);
        parcel.Fill(value);
        return parcel;
    }

    public Parcel PackCompletion() => new ActionParcel(_ => _subject.OnCompleted());

    void IObserver<T>.OnNext(T value) => Subscribers.Send(value, _version, _joinedFrom);

    void IObserver<T>.OnCompleted() => Subscribers.Complete();

    void IObserver<T>.OnError(Exception error) => throw new InvalidOperationException("A provider's subject never fails.", error);

    private sealed class ValueParcel(Outlet<T> outlet) : Parcel
    {
        private T _value = default!;
        private volatile bool _isFree;

        public bool IsFree => _isFree;

        public override object MergeKey => outlet;

        public void Fill(T value) => (_value, _isFree) = (value, false);

        public override void Deliver(long version)
        {
            var value = _value;

            // Skipping ahead can land where it began. Then only those who joined on the way have something to learn.
            outlet._joinedFrom = FollowsGap && outlet._looksSame(outlet._subject.Value, value) ? outlet._version + 1 : 0;
            outlet._version = version;
            _value = default!;
            FollowsGap = false;
            _isFree = true;
            outlet._subject.OnNext(value);
        }
    }
}
