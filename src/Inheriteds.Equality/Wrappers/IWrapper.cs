using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Wrappers;

/// <summary>An <see cref="Equalone{T}"/> of any type.</summary>
internal interface IWrapper
{
    object? Value { get; }

    /// <summary>Equal for wrappers that compare in the same way.</summary>
    Kind Kind { get; }

    /// <summary>The value under the wrapper's rule.</summary>
    Part Content { get; }

    /// <summary>The wrapper that it wraps, if it leaves the comparing to that one.</summary>
    IWrapper? Deputy { get; }

    /// <summary>Compares two values, from which the wrappers around them have been taken, by this wrapper's comparer.</summary>
    bool AreEqualUnwrapped(object? a, object? b);
}
