namespace Inheriteds.Reactive;

/// <summary>One change of a provider's value.</summary>
/// <param name="Previous">The value that was delivered before.</param>
/// <param name="Current">The new value.</param>
public readonly record struct StateChange<T>(T Previous, T Current);
