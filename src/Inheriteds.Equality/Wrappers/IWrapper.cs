namespace Inheriteds.Equality;

/// <summary>An <see cref="Equalone{T}"/> of any type.</summary>
internal interface IWrapper
{
    object? Value { get; }

    /// <summary>Equal for wrappers that compare in the same way.</summary>
    Kind Kind { get; }

    /// <summary>The value under the wrapper's rule.</summary>
    Part Content { get; }
}
