using Inheriteds.Equality.Differences;
using Inheriteds.Equality.Graphs;

namespace Inheriteds.Equality;

/// <summary>One place at which two values differ, as found by <see cref="Equalone.Diff(object?, object?)"/>.</summary>
public sealed class Difference
{
    private readonly PathStep _path;

    internal Difference(Pair pair)
    {
        (_path, Left, Right) = (pair.Path!, pair.Left.Value, pair.Right.Value);
        Kind = pair.Left.IsMissing ? DifferenceKind.Added : pair.Right.IsMissing ? DifferenceKind.Removed : DifferenceKind.Changed;
    }

    /// <summary>The way there, such as <c>Lines[3].Price</c> or <c>Stock["Apple"]</c>. Empty for the values themselves.</summary>
    public string Path => field ??= _path.Text(ValueText.Of);

    /// <summary>What the first value holds there; null if the item was <see cref="DifferenceKind.Added"/>.</summary>
    public object? Left { get; }

    /// <summary>What the second value holds there; null if the item was <see cref="DifferenceKind.Removed"/>.</summary>
    public object? Right { get; }

    /// <summary>Whether something changed, was added or was removed.</summary>
    public DifferenceKind Kind { get; }

    /// <summary>The path and both values, in one line.</summary>
    public override string ToString() => (Path.Length == 0 ? "" : $"{Path}: ") + Kind switch
    {
        DifferenceKind.Added => $"added {ValueText.Of(Right)}",
        DifferenceKind.Removed => $"removed {ValueText.Of(Left)}",
        _ => ValueText.OfChange(Left, Right),
    };
}
