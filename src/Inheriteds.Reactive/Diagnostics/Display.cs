using System.Text;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Names and values as one short line of text.</summary>
internal static class Display
{
    private const int MaxLength = 200;

    /// <summary>Cuts long text, and blanks what would break the line or steer a terminal.</summary>
    public static string Line(string text) =>
        string.Concat(text.EnumerateRunes().Take(MaxLength + 1).Select((rune, i) => i == MaxLength ? "..." : Rune.IsControl(rune) ? " " : rune.ToString()));

    public static string Value(object? value) => Safely(() => Equalone.Describe(value));

    public static string Safely(Func<string> text)
    {
        try
        {
            return Line(text());
        }
        catch (Exception exception)
        {
            return Failure(exception);
        }
    }

    public static string Failure(Exception exception) => $"(threw {exception.GetType().Name})";

    public static string Sources(IEnumerable<string> names) => string.Join(", ", names.Select(Line)) is { Length: > 0 } list ? $" <- {list}" : "";
}
