namespace Inheriteds.Equality;

/// <summary>The quickest way to a collection's items.</summary>
internal enum Storage
{
    Array,
    List,
    ImmutableArray,
    ArraySegment,
    Memory,
    ReadOnlyMemory,

    /// <summary>Has no span, but an enumerator that does not allocate.</summary>
    ImmutableList,

    /// <summary>A framework <see cref="ICollection{T}"/>, which copies itself without an enumerator.</summary>
    Copyable,

    Enumerable,
}
