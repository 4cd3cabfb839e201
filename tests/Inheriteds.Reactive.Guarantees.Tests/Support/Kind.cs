namespace Inheriteds.Reactive.Guarantees.Tests;

/// <summary>The ways to derive a value and hear of it. Each keeps the same promises.</summary>
public enum Kind
{
    /// <summary>A provider with a declared dependency.</summary>
    Declared,

    /// <summary>An expression, reached by its handle.</summary>
    Tracked,

    /// <summary>An expression, reached by type and key.</summary>
    LookedUp,

    /// <summary>An async provider whose load gives its input back at once.</summary>
    Async,

    /// <summary>A collection of one row, heard as change sets.</summary>
    Collection,

    /// <summary>A list of one row inside a state, heard as change sets.</summary>
    List,
}
