namespace Inheriteds.Equality;

/// <summary>How two values differ at one place.</summary>
public enum DifferenceKind
{
    /// <summary>Both sides have a value there.</summary>
    Changed,

    /// <summary>Only the right side has the item.</summary>
    Added,

    /// <summary>Only the left side has the item.</summary>
    Removed,
}
