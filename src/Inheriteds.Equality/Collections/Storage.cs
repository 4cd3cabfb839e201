namespace Inheriteds.Equality.Collections;

/// <summary>The quickest way to a collection's items.</summary>
internal enum Storage
{
    Array,
    List,
    ImmutableArray,
    ArraySegment,
    Memory,
    ReadOnlyMemory,

    /// <summary>An immutable list, set or dictionary: a tree that shares most of its nodes with those it was made from.</summary>
    Tree,

    /// <summary>A framework <see cref="ICollection{T}"/>, which copies itself without an enumerator.</summary>
    Copyable,

    Enumerable,
}
