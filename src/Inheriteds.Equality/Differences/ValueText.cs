using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Selection;

namespace Inheriteds.Equality.Differences;

/// <summary>Prints a value briefly. Only leaves print themselves: a record's <c>ToString</c> would not survive a cycle.</summary>
internal static class ValueText
{
    private const int MaxParts = 4;
    private const string Failure = "(threw ";

    public static string Of(object? value) => value is int index ? index.ToString(CultureInfo.InvariantCulture) : Of(ModeTable.Deep.Any.AsPart(value), depth: 3);

    /// <summary>Both values, or the failure once if neither can be printed.</summary>
    public static string OfChange(object? left, object? right)
    {
        var (before, after) = (Of(left), Of(right));
        return before == after && before.StartsWith(Failure, StringComparison.Ordinal) ? before : $"{before} -> {after}";
    }

    private static string Of(Part part, int depth)
    {
        try
        {
            return Read(part, depth);
        }
        catch (Exception error)
        {
            // Its enumerator or its ToString threw. The text is for a log or an error, which must not fail for that.
            return $"{Failure}{error.GetType().Name})";
        }
    }

    private static string Read(Part part, int depth) => part.Value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        DateTime or DateTimeOffset => ((IFormattable)part.Value).ToString("O", CultureInfo.InvariantCulture),

        // By default, .NET Framework rounds them, so that two numbers which differ could read the same.
        double or float => ((IFormattable)part.Value).ToString("R", CultureInfo.InvariantCulture),
        Uri uri => uri.OriginalString,
        IQueryable => NameOf(part.Value),
        Entry entry => $"{Of(entry.Key, depth)}: {Of(entry.Value, depth)}",
        var value => part.Open() switch
        {
            { IsLeaf: false } node => depth == 0 ? "..." : Composite(value, node, depth - 1),
            { Label: Leaf } when value is JsonElement or JsonDocument or JsonNode or JsonProperty => NameOf(value),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        },
    };

    private static string Composite(object value, in Node node, int depth)
    {
        var parts = (node.Items ?? node.Members).Take(MaxParts + 1)
            .Select((part, i) => i == MaxParts ? "..." : string.IsNullOrEmpty(part.Name) ? Of(part, depth) : $"{part.Name} = {Of(part, depth)}");
        var inside = string.Join(", ", parts);
        return node.Items is null ? $"{NameOf(value)} {{ {inside} }}" : $"{NameOf(value)} [{inside}]";
    }

    private static string NameOf(object value) => value.GetType().Name.Split('`')[0];
}
