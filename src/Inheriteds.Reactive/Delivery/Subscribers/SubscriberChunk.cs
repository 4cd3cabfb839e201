using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// A short run of a subscriber list, held in one array so that a delivery reads it in one sweep of memory.
/// An entry is used once and never moves. The list's lock guards all changes.
/// </summary>
internal sealed class SubscriberChunk<T>(int length)
{
    /// <summary>Fills an emptied entry. With no null to test for, the JIT can take the call's generic lookup out of the delivery's loop.</summary>
    public static readonly IObserver<T> Nobody = System.Reactive.Observer.Create<T>(static _ => { });

    private volatile SubscriberChunk<T>? _next;
    private volatile int _used;

    public Entry[] Entries { get; } = new Entry[length];

    /// <summary>How many entries have been given out. Raising it shows an entry to deliveries.</summary>
    public int Used { get => _used; set => _used = value; }

    /// <summary>How many of those have been emptied.</summary>
    public int Emptied { get; set; }

    /// <summary>The highest version that anyone here joined with.</summary>
    public long LatestSince { get; set; }

    public SubscriberChunk<T>? Previous { get; set; }

    /// <summary>Kept after the chunk leaves the list: a delivery that stands in it goes on from there.</summary>
    public SubscriberChunk<T>? Next { get => _next; set => _next = value; }

    internal struct Entry
    {
        /// <summary>Replaced before the sink is cleared and read after the sink, so whoever is called has one.</summary>
        public volatile IObserver<T> Observer;

        /// <summary>Null once the entry is emptied.</summary>
        public volatile IErrorSink? Errors;

        /// <summary>The version that the subscriber already has.</summary>
        public long Since;
    }
}
