namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>
/// The fewest moves that reorder a list. A longest rise stays, and every other item goes right behind its new predecessor.
/// So all the seats that items leave and take can be laid out in one row beforehand, and an index is a count of occupied seats.
/// </summary>
internal static class Moves
{
    /// <param name="order">Distinct old indexes, in their new order. Indexes that are missing have been removed.</param>
    public static IEnumerable<(int Origin, int From, int To)> Into(int[] order)
    {
        var stays = LongestRise.In(order);
        var (oldSeats, newSeats) = LayOut(order, stays);
        var row = new Seats(2 * order.Length);
        Array.ForEach(oldSeats, row.Take);
        for (var i = 0; i < order.Length; i++)
        {
            if (!stays[i])
            {
                var from = row.OccupiedBefore(oldSeats[i]);
                row.Leave(oldSeats[i]);
                row.Take(newSeats[i]);
                yield return (order[i], from, row.OccupiedBefore(newSeats[i]));
            }
        }
    }

    private static (int[] Old, int[] New) LayOut(int[] order, bool[] stays)
    {
        var (oldSeats, newSeats) = (new int[order.Length], new int[order.Length]);
        var seat = 0;
        SeatMoversFrom(0);
        foreach (var i in Enumerable.Range(0, order.Length).OrderBy(i => order[i]))
        {
            oldSeats[i] = seat++;
            if (stays[i])
            {
                SeatMoversFrom(i + 1);
            }
        }

        return (oldSeats, newSeats);

        void SeatMoversFrom(int first)
        {
            for (var i = first; i < order.Length && !stays[i]; i++)
            {
                newSeats[i] = seat++;
            }
        }
    }

    /// <summary>A Fenwick tree: each operation costs O(log n).</summary>
    private sealed class Seats(int count)
    {
        private readonly int[] _sums = new int[count + 1];

        public void Take(int seat) => Add(seat, 1);

        public void Leave(int seat) => Add(seat, -1);

        public int OccupiedBefore(int seat)
        {
            var sum = 0;
            for (var i = seat; i > 0; i -= i & -i)
            {
                sum += _sums[i];
            }

            return sum;
        }

        private void Add(int seat, int amount)
        {
            for (var i = seat + 1; i < _sums.Length; i += i & -i)
            {
                _sums[i] += amount;
            }
        }
    }
}
