namespace Inheriteds.Equality.Leaves;

/// <summary>What sets one kind of comparison apart from another.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    Strict = 1,
    IgnoreType = 2,

    /// <summary>If this value is a collection, its order does not count.</summary>
    Unordered = 4,

    /// <summary>Nor does the order of any collection further in.</summary>
    UnorderedInside = 8,

    /// <summary>Only a collection is opened.</summary>
    Shallow = 16,

    /// <summary>Nothing is opened: the items of a shallow comparison, which use their own <c>Equals</c>.</summary>
    Closed = 32,

    /// <summary>A hand-written <c>Equals</c> does not have the last word: the stored members count too.</summary>
    Stored = 64,
}
