using System.Diagnostics.CodeAnalysis;
using System.Reactive.Subjects;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// A provider's <see cref="BehaviorSubject{T}"/>, which holds the last value delivered. Its one observer is this class:
/// the subject copies its observers on every subscribe and stops at the first that throws, so they hang behind it in a list.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The subject holds no resource, and ends by completing.")]
internal class ValueSubject<T> : ValueChannel<T>, IObserver<T>
{
    private readonly BehaviorSubject<T> _subject;
    private readonly ILenientComparer<T> _comparer;
    private long _version;
    private long _joinedFrom;

    public ValueSubject(T current, long version, ILenientComparer<T> comparer)
    {
        _version = version;
        _comparer = comparer;
        _subject = new BehaviorSubject<T>(current);
        _subject.Subscribe(this);
    }

    public SubscriberList<T> Subscribers { get; } = new();

    /// <summary>As of the last commit, the expression behind it has no value. Guarded by the gate.</summary>
    public bool IsInGap { get; set; }

    /// <summary>A mirror may have applied a value that the others skipped, so it must hear of the next even if that equals the last one delivered.</summary>
    protected virtual bool HasMirrors => false;

    public Message PackCompletion() => new ActionMessage(_ => _subject.OnCompleted());

    /// <summary>Tells recovering observers that a gap has begun.</summary>
    public Message PackGap() => PackForRecovering(static observer => ((IRecoveringObserver)observer).OnGap());

    /// <summary>Tells recovering observers that a gap has ended on the value that they had before it.</summary>
    public Message PackRecovery() => PackForRecovering(observer => observer.OnNext(_subject.Value));

    void IObserver<T>.OnNext(T value) => Subscribers.Send(value, _version, _joinedFrom);

    void IObserver<T>.OnCompleted() => Subscribers.Complete();

    void IObserver<T>.OnError(Exception error) => throw new InvalidOperationException("A provider's subject never fails.", error);

    protected sealed override void Receive(T value, long version, bool followsGap)
    {
        // Skipping ahead can land where it began. Then only those who joined on the way have something to learn.
        _joinedFrom = followsGap && !HasMirrors && _comparer.LooksSame(_subject.Value, value) ? _version + 1 : 0;
        _version = version;
        _subject.OnNext(value);
    }

    private ActionMessage PackForRecovering(Action<IObserver<T>> call) =>
        new(message => Subscribers.SendToRecovering(call, message.Version), mergeKey: Subscribers);
}
