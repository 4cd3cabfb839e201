using System.Collections.ObjectModel;
using System.Collections.Specialized;
using System.ComponentModel;

namespace Inheriteds.Reactive.Binding;

/// <summary>The rows of a list control. It turns into each new list by single edits, so the rows that stay keep their containers.</summary>
internal sealed class Rows<TItem> : ObservableCollection<TItem>
{
    // Past this, a control does better to build its rows anew.
    private const int MaxMoves = 100;

    // One for each row. A key that repeats is told apart by how often it has come before.
    private (object? Key, int Repeat)[] _keys = [];

    public int IndexOfKey(object? key) => Array.IndexOf(_keys, (key, 0));

    public void Become(TItem[] items, Func<TItem, object?> keyOf)
    {
        var places = new Dictionary<(object? Key, int Repeat), int>(items.Length);
        var keys = KeysOf(items, keyOf, places);

        // Where each row is going, or -1.
        var targets = Array.ConvertAll(_keys, key => places.TryGetValue(key, out var place) ? place : -1);
        var staying = Array.FindAll(targets, target => target >= 0);
        var moves = staying.Length == 0 && Count + items.Length > 1 ? null : MovesToSort(staying);
        _keys = keys;
        try
        {
            if (moves is not null)
            {
                Edit(items, targets, moves);
                return;
            }
        }
        catch
        {
            // A control's handler threw half-way. The rows must match their keys, whatever it makes of that.
            Reset(items);
            throw;
        }

        Reset(items);
    }

    private static (object? Key, int Repeat)[] KeysOf(TItem[] items, Func<TItem, object?> keyOf, Dictionary<(object? Key, int Repeat), int> places)
    {
        var keys = new (object? Key, int Repeat)[items.Length];
        var repeats = new int[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            var key = keyOf(items[i]);
            keys[i] = (key, places.TryGetValue((key, 0), out var first) ? ++repeats[first] : 0);
            places[keys[i]] = i;
        }

        return keys;
    }

    /// <summary>Moves that sort the numbers, of which there is one if one row was dragged. Null if there are too many.</summary>
    private static List<(int From, int To)>? MovesToSort(int[] numbers)
    {
        List<int> order = [.. numbers];
        List<(int From, int To)> moves = [];
        int[] sorted = [.. numbers.OrderBy(number => number)];
        for (var i = 0; i < sorted.Length && moves.Count <= MaxMoves; i++)
        {
            if (order[i] != sorted[i])
            {
                // Either the row here is in the way and goes down, or the one that belongs here comes up.
                var (from, to) = order[i + 1] == sorted[i] ? (i, Array.BinarySearch(sorted, order[i])) : (order.IndexOf(sorted[i], i), i);
                var moved = order[from];
                order.RemoveAt(from);
                order.Insert(to, moved);
                moves.Add((from, to));
            }
        }

        return moves.Count <= MaxMoves ? moves : null;
    }

    private void Edit(TItem[] items, int[] targets, List<(int From, int To)> moves)
    {
        var isKept = new bool[items.Length];
        for (var i = targets.Length - 1; i >= 0; i--)
        {
            if (targets[i] < 0)
            {
                RemoveAt(i);
            }
            else
            {
                isKept[targets[i]] = true;
            }
        }

        moves.ForEach(move => Move(move.From, move.To));
        for (var i = 0; i < items.Length; i++)
        {
            if (!isKept[i])
            {
                Insert(i, items[i]);
            }
            else if (!Shown<TItem>.Comparer.Equals(this[i], items[i]))
            {
                this[i] = items[i];
            }
        }
    }

    private void Reset(TItem[] items)
    {
        Items.Clear();
        Array.ForEach(items, Items.Add);
        OnPropertyChanged(new PropertyChangedEventArgs(nameof(Count)));
        OnPropertyChanged(new PropertyChangedEventArgs("Item[]"));
        OnCollectionChanged(new NotifyCollectionChangedEventArgs(NotifyCollectionChangedAction.Reset));
    }
}
