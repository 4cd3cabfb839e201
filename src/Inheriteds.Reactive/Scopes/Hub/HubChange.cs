namespace Inheriteds.Reactive;

/// <summary>An entry's coming or going.</summary>
/// <param name="Kind">Whether it came or went.</param>
/// <param name="Provider">The entry.</param>
public sealed record HubChange(HubChangeKind Kind, InheritedObjectProvider Provider);

/// <summary>What happened to a hub entry.</summary>
public enum HubChangeKind
{
    /// <summary>It was added to a scope.</summary>
    Added,

    /// <summary>It, or its scope, was disposed.</summary>
    Removed,
}
