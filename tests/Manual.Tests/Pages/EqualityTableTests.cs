using Inheriteds.Equality;

namespace Manual.Tests.Pages;

public class EqualityTableTests
{
    private static readonly IEqualityComparer<object>[] Columns =
    [
        EqualoneComparer.Shallow<object>(),
        EqualoneComparer.Deep<object>(),
        EqualoneComparer.Deep<object>(unordered: true),
        EqualoneComparer.Deep<object>(ignoreType: false),
        EqualoneComparer.Strict<object>(),
    ];

    private static readonly DateTime Noon = new(2020, 1, 1, 12, 0, 0, DateTimeKind.Utc);

    private static readonly Dictionary<string, (object Left, object Right)> Pairs = new()
    {
        ["two lists of 1, 2, 3"] = (List(1, 2, 3), List(1, 2, 3)),
        ["NaN and NaN"] = (double.NaN, double.NaN),
        ["nested lists"] = (List(List(1)), List(List(1))),
        ["records, tuples and anonymous types that hold equal lists"] = (new Box((1, new { Items = List(1) })), new Box((1, new { Items = List(1) }))),
        ["an array and a list"] = (new[] { 1, 2 }, List(1, 2)),
        ["1 and 1m"] = (1, 1m),
        ["a list and its reverse"] = (List(1, 2), List(2, 1)),
        ["a list and a set"] = (List(1, 2), new HashSet<int> { 1, 2 }),
        ["1.0m and 1.00m"] = (1.0m, 1.00m),
        ["one set in two sort orders"] = (new SortedSet<int> { 1, 2 }, new SortedSet<int>(Comparer<int>.Create((a, b) => b.CompareTo(a))) { 1, 2 }),
        ["a `Uri`'s fragment"] = (new Uri("https://example.com/#a"), new Uri("https://example.com/#b")),
        ["an instant's offset"] = (new DateTimeOffset(Noon), new DateTimeOffset(Noon).ToOffset(TimeSpan.FromHours(1))),
        ["a `DateTime`'s kind"] = (Noon, DateTime.SpecifyKind(Noon, DateTimeKind.Unspecified)),
        ["0.1 and 0.1m"] = (0.1, 0.1m),
        ["`'a'` and 97"] = ('a', 97),
        ["two record types"] = (new Box(1), new Crate(1)),
        ["array shapes"] = (new int[2, 3], new int[3, 2]),
        ["a grouping's key"] = (List(1).GroupBy(_ => "a").Single(), List(1).GroupBy(_ => "b").Single()),
        ["a list subclass's own field"] = (new Page { Number = 1 }, new Page { Number = 2 }),
    };

    [Fact]
    public void Every_pair_compares_as_its_row_says()
    {
        var rows = Checkout.Read("docs/equality.md").Split('\n')
            .SkipWhile(line => !line.StartsWith("| Pair |", StringComparison.Ordinal))
            .TakeWhile(line => line.StartsWith('|'))
            .Skip(2)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]);
        var promised = rows.SelectMany(cells => cells[0].Split("; ").Select(name => Row(name, cells[1..])));

        var actual = Pairs.Select(pair => Row(pair.Key, Columns.Select(column => column.Equals(pair.Value.Left, pair.Value.Right) ? "equal" : "")));

        Assert.Equal(promised, actual);
    }

    private static string Row(string name, IEnumerable<string> cells) => $"{name}|{string.Join('|', cells)}";

    private static List<T> List<T>(params T[] items) => [.. items];

    private sealed record Box(object Content);

    private sealed record Crate(object Content);

    private sealed class Page : List<int>
    {
        public int Number { get; init; }
    }
}
