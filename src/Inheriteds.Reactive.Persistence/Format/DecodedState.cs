namespace Inheriteds.Reactive.Persistence;

/// <summary>A value that was read from its stored form, and what was noticed on the way.</summary>
public sealed class DecodedState<T>
{
    internal DecodedState(T value, IReadOnlyList<string> droppedMembers, IReadOnlyList<string> warnings) =>
        (Value, DroppedMembers, Warnings) = (value, droppedMembers, warnings);

    /// <summary>The value, migrated to this app's schema.</summary>
    public T Value { get; }

    /// <summary>The stored members that this app's types lack, such as <c>value.Lines[].Note</c>. Writing the value back would erase them.</summary>
    public IReadOnlyList<string> DroppedMembers { get; }

    /// <summary>What loaded but deserves a report, a sentence each, such as a null in a member that is not nullable.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
