using CsCheck;

namespace Inheriteds.Reactive.Collections.Tests;

/// <summary>Two rows with equal tags are equal to the store and, as the array is another, different to DynamicData.</summary>
public sealed record Row(long Id, int[] Tags)
{
    public Row(long id, int value)
        : this(id, [value])
    {
    }

    public int Value => Tags[0];

    public override string ToString() => $"{Id}:{Value}";
}

internal static class Rows
{
    /// <summary>Runs of random lists, the same on every run. Ids that differ only in the high half make hashes collide.</summary>
    public static IEnumerable<Row[][]> Histories(int ids, int values)
    {
        var row = Gen.Select(Gen.Int[0, ids / 2], Gen.Int[0, 1], Gen.Int[1, values], (low, high, value) => new Row(((long)high << 32) + low, value));
        var history = row.Array[0, 40].Array[2, 8];
        return Enumerable.Range(1, 150).Select(seed => history.Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _));
    }

    public static string Text(this IEnumerable<Row> rows) => string.Join(' ', rows);

    public static string SortedText(this IEnumerable<Row> rows) => rows.OrderBy(row => row.Id).ThenBy(row => row.Value).Text();
}
