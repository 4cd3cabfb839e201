namespace Inheriteds.Reactive;

/// <summary>What a root counts as no change.</summary>
public enum StateEquality
{
    /// <summary>Deep equality in which a type's own <c>Equals</c> is respected: <c>EqualoneComparer.Strict</c>.</summary>
    Strict,

    /// <summary>The stored members must agree as well, so an entity that compares by its id can be renamed: <c>EqualoneComparer.Exact</c>.</summary>
    Exact,
}
