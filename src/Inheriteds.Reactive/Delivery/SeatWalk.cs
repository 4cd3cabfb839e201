using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// One value's way along a subscriber list. It keeps its place, so that it can go on after a subscriber throws:
/// a try inside this loop would slow every call.
/// </summary>
internal ref struct SeatWalk<T>(SeatRow<T>? first)
{
    private SeatRow<T>? _row = first;
    private int _next;

    public readonly bool IsDone => _row is null;

    /// <summary>The sink of the subscriber that was called last, read beforehand, as it may leave and then throw.</summary>
    public IErrorSink? Errors { get; private set; }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Call(T value, long version, long joinedFrom)
    {
        for (; _row is { } row; (_row, _next) = (row.Next, 0))
        {
            var seats = row.Seats.AsSpan(0, row.Taken);
            if (joinedFrom == 0 && row.LatestSince < version)
            {
                CallAll(seats, value);
            }
            else
            {
                CallSome(seats, value, version, joinedFrom);
            }
        }
    }

    // Out of line, its few variables stay in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CallAll(Span<SeatRow<T>.Seat> seats, T value)
    {
        for (var i = _next; (uint)i < (uint)seats.Length;)
        {
            ref var seat = ref seats[i];
            (_next, Errors) = (++i, seat.Errors);
            seat.Observer.OnNext(value);
        }
    }

    private void CallSome(Span<SeatRow<T>.Seat> seats, T value, long version, long joinedFrom)
    {
        foreach (ref var seat in seats[_next..])
        {
            (_next, Errors) = (_next + 1, seat.Errors);
            if (seat.Since < version && seat.Since >= joinedFrom)
            {
                seat.Observer.OnNext(value);
            }
        }
    }
}
