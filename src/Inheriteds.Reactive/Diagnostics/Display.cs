namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Names and values as one short line of text.</summary>
internal static class Display
{
    private const int MaxLength = 200;
    private const string FromNull = "null -> ";

    /// <summary>Cuts long text, and blanks what would break the line or steer a terminal.</summary>
    public static string Line(string text) =>
        string.Concat(text.EnumerateRunes().Take(MaxLength + 1).Select((rune, i) => i == MaxLength ? "..." : System.Text.Rune.IsControl(rune) ? " " : rune.ToString()));

    // A difference prints a collection's first items and survives cycles, which ToString does not.
    public static string Value(object? value) =>
        Safely(() => Equalone.Diff(null, value, 1) is [var whole] ? whole.ToString()[FromNull.Length..] : "null");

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
