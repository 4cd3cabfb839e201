using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>Two values that stand in the same place. The path is null unless differences are being reported.</summary>
internal readonly record struct Pair(Part Left, Part Right, PathStep? Path)
{
    /// <summary>Whether the two are known to differ as wholes, so that they are not to be opened.</summary>
    public bool Differs { get; init; }
}
