using System.Collections;
using System.Reactive;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Testing;

/// <summary>A diagram, and what a stream really did.</summary>
internal sealed class Expectation<T>
{
    private static readonly IEqualityComparer<T> Comparer = EqualoneComparer.Deep<T>();

    private readonly List<Marble> _marbles;
    private readonly Notification<T>[] _expected;
    private readonly Legend<T> _legend;
    private readonly List<(long Frame, Notification<T> Event)> _actual = [];

    public Expectation(List<Marble> marbles, Legend<T> legend) =>
        (_marbles, _legend, _expected) = (marbles, legend, [.. marbles.Select(legend.NotificationOf)]);

    public void Add(long frame, Notification<T> notification) => _actual.Add((frame, notification));

    /// <summary>The failure, or null if the stream matched.</summary>
    public MarbleException? Check()
    {
        var first = Enumerable.Range(0, Math.Max(_expected.Length, _actual.Count)).FirstOrDefault(i => !Matches(i), -1);
        if (first < 0)
        {
            return null;
        }

        var drawn = _actual.Select((item, i) => Matches(i) ? _marbles[i] : new Marble(item.Frame, SymbolOf(item.Event)));
        var wanted = first < _expected.Length ? Describe(_marbles[first].Frame, _expected[first]) : "nothing more";
        var got = first < _actual.Count ? Describe(_actual[first].Frame, _actual[first].Event) : "nothing more";
        return new MarbleException(
            $"The stream does not match its diagram.\nExpected: {Diagram.Draw(_marbles)}\nActual:   {Diagram.Draw(drawn)}\nFirst difference: expected {wanted}, but got {got}.",
            _actual.Count > 0 ? _actual[^1].Event.Exception : null);
    }

    private bool Matches(int i) =>
        i < _expected.Length && i < _actual.Count && _marbles[i].Frame == _actual[i].Frame && _expected[i].Kind == _actual[i].Event.Kind
        && (!_expected[i].HasValue || Comparer.Equals(_expected[i].Value, _actual[i].Event.Value));

    private char SymbolOf(Notification<T> notification) =>
        notification.HasValue ? _legend.SymbolOf(notification.Value, Comparer) : notification.Exception is null ? Marble.Completion : Marble.Failure;

    private static string Describe(long frame, Notification<T> notification) => notification switch
    {
        { HasValue: true, Value: ICollection items } => $"[{string.Join(", ", items.Cast<object>().Take(20))}{(items.Count > 20 ? ", ..." : "")}] at frame {frame}",
        { HasValue: true } => $"{(object?)notification.Value ?? "null"} at frame {frame}",
        _ => $"{(notification.Exception is null ? "completion" : "an error")} at frame {frame}",
    };
}
