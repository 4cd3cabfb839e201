namespace Inheriteds.Equality.Rules;

/// <summary>One level of a value. Two values are equal when their labels are, and their members are in order, and their items are.</summary>
internal readonly struct Node(object label, ulong hash)
{
    public static readonly Node Null = new(new Kind("null"), 0);

    public Node(Kind kind, params Part[] members)
        : this(kind, kind.Hash) => Members = members;

    public object Label => label;

    /// <summary>The hash of the label alone.</summary>
    public ulong Hash => hash;

    public Part[] Members { get; } = [];

    /// <summary>Enumerated lazily; null for anything but a collection.</summary>
    public IEnumerable<Part>? Items { get; init; }

    public bool Ordered { get; init; }

    /// <summary>Whether each item is an <see cref="Entry"/>.</summary>
    public bool IsMap { get; init; }

    /// <summary>Whether the value is a struct that points at an array, so that its <c>Equals</c> tells identity.</summary>
    public bool IsView { get; init; }

    /// <summary>For a collection of leaves, the rule that compares it whole, without boxing them.</summary>
    public Rule? Whole { get; init; }

    /// <summary>For an immutable collection, the way to skip what it shares with another that has the same shortcut.</summary>
    public IShortcut? Shortcut { get; init; }

    public bool IsLeaf => Items is null && Members.Length == 0;

    public bool Resembles(in Node other) => label.Equals(other.Label) && Members.Length == other.Members.Length;
}
