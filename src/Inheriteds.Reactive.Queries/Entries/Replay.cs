namespace Inheriteds.Reactive.Queries.Entries;

/// <summary>Keeps the one rule: an entry shows its confirmed value with the pending edits replayed over it, in order.</summary>
internal static class Replay
{
    /// <summary>What the function throws goes to the caller.</summary>
    public static Entry<T> WithEdit<T>(this Entry<T> entry, IWrite write, int number, Func<T, T> apply)
    {
        var result = entry.Shown is null ? null : new Shown<T>(apply(entry.Shown.Value)).OrSame(entry.Shown);
        return entry with { Edits = entry.Edits.Add(new(write, number, apply, result)), Shown = result, MutationError = null };
    }

    /// <summary>
    /// The server has taken the first edit. No fetch overlaps a write, so the next value to arrive includes it:
    /// it can become part of the confirmed value now, and goes in the change that brings that one.
    /// </summary>
    public static Entry<T> WithFirstConfirmed<T>(this Entry<T> entry) => entry with { Confirmed = entry.Edits[0].Result, Edits = entry.Edits.RemoveAt(0) };

    public static Entry<T> WithConfirmed<T>(this Entry<T> entry, T value, Action<Exception> report) => (entry with { Confirmed = new(value) }).Replayed(report);

    /// <summary>A function that throws now is passed over and reported: its write is still to be sent, and the others must show.</summary>
    public static Entry<T> Replayed<T>(this Entry<T> entry, Action<Exception> report)
    {
        if (entry.Confirmed is not { } value)
        {
            return entry;
        }

        var edits = entry.Edits.ConvertAll(edit =>
        {
            try
            {
                value = new(edit.Apply(value.Value));
            }
            catch (Exception exception)
            {
                report(exception);
            }

            return edit with { Result = value };
        });
        var shown = value.OrSame(entry.Shown);
        return entry with { Confirmed = edits.IsEmpty ? shown : entry.Confirmed, Edits = edits, Shown = shown };
    }
}
