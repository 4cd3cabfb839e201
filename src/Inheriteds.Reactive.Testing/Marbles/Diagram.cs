using System.Text;

namespace Inheriteds.Reactive.Testing;

/// <summary>One symbol of a diagram, and when it happens.</summary>
internal readonly record struct Marble(long Frame, char Symbol)
{
    public const char Completion = '|';
    public const char Failure = '#';

    public bool IsValue => Symbol is not (Completion or Failure);
}

/// <summary>Reads and draws marble strings. Every character but a space takes one frame, so diagrams line up.</summary>
internal static class Diagram
{
    public static List<Marble> Parse(string diagram)
    {
        ArgumentNullException.ThrowIfNull(diagram);
        List<Marble> marbles = [];
        long frame = 0;
        long? group = null;
        foreach (var symbol in diagram.Where(symbol => !char.IsWhiteSpace(symbol)))
        {
            switch (symbol)
            {
                case '(' when group is null:
                    group = frame;
                    break;
                case ')' when group is not null:
                    group = null;
                    break;
                case '-' when group is null:
                    break;
                case not (Marble.Completion or Marble.Failure) when !char.IsLetterOrDigit(symbol):
                    throw Bad($"'{symbol}' cannot stand at frame {frame}. Use letters or digits for values, - for time, | and # for the end, and (ab) for one frame");
                default:
                    marbles.Add(marbles is [.., { IsValue: false }]
                        ? throw Bad($"'{symbol}' at frame {frame} comes after the end of the stream. Remove it, or move the | or #")
                        : new Marble(group ?? frame, symbol));
                    break;
            }

            frame++;
        }

        return group is null ? marbles : throw Bad($"the group at frame {group} is not closed. Add a )");

        ArgumentException Bad(string problem) => new($"In \"{diagram}\", {problem}.", nameof(diagram));
    }

    public static string Draw(IEnumerable<Marble> marbles)
    {
        var text = new StringBuilder();
        foreach (var frame in marbles.GroupBy(marble => marble.Frame))
        {
            var symbols = string.Concat(frame.Select(marble => marble.Symbol));
            text.Append('-', (int)Math.Max(0, frame.Key - text.Length)).Append(symbols.Length > 1 ? $"({symbols})" : symbols);
        }

        return text.Length > 0 ? text.ToString() : "-";
    }
}
