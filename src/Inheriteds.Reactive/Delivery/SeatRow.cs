namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// A short run of a subscriber list, held in one array so that a delivery reads it in one sweep of memory.
/// A seat is used once and never moves. The list's lock guards all changes.
/// </summary>
internal sealed class SeatRow<T>(int length)
{
    /// <summary>Sits in a seat that was left. With no null to test for, the JIT can take the call's generic lookup out of the delivery's loop.</summary>
    public static readonly IObserver<T> Nobody = System.Reactive.Observer.Create<T>(static _ => { });

    private volatile SeatRow<T>? _next;
    private volatile int _taken;

    public Seat[] Seats { get; } = new Seat[length];

    /// <summary>How many seats have been given out. Raising it shows a seat to deliveries.</summary>
    public int Taken { get => _taken; set => _taken = value; }

    /// <summary>How many of those have been left.</summary>
    public int Left { get; set; }

    /// <summary>The highest version that anyone here joined with.</summary>
    public long LatestSince { get; set; }

    public SeatRow<T>? Previous { get; set; }

    /// <summary>Kept after the row leaves the list: a delivery that stands in it goes on from there.</summary>
    public SeatRow<T>? Next { get => _next; set => _next = value; }

    internal struct Seat
    {
        /// <summary>Replaced before the sink is cleared and read after the sink, so whoever is called has one.</summary>
        public volatile IObserver<T> Observer;

        /// <summary>Null once the seat is left.</summary>
        public volatile IErrorSink? Errors;

        /// <summary>The version that the subscriber already has.</summary>
        public long Since;
    }
}
