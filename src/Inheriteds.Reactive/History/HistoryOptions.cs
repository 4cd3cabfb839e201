namespace Inheriteds.Reactive;

/// <summary>How much an <see cref="InheritedHistory"/> keeps, and what it counts as one step.</summary>
public sealed record HistoryOptions
{
    /// <summary>The most steps kept; the oldest goes first. 100 by default.</summary>
    public int Depth { get; init; } = 100;

    /// <summary>A change to the same providers less than this long after the last one joins its step. Zero, the default, never merges.</summary>
    public TimeSpan MergeWindow { get; init; }

    /// <summary>The clock for <see cref="MergeWindow"/>. The system's by default.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}
