namespace Inheriteds.Equality;

/// <summary>A wrapper that also carries data, which takes no part in its equality or hash.</summary>
/// <typeparam name="T">The type of the value that is compared.</typeparam>
/// <typeparam name="TData">The type of the data.</typeparam>
/// <param name="value">The value that is compared.</param>
/// <param name="data">The data.</param>
/// <param name="comparer">How the value compares; deep by default.</param>
public sealed class PayloadEqualone<T, TData>(T value, TData data, IEqualityComparer<T>? comparer = null) : Equalone<T>(value, comparer)
{
    /// <summary>The data that is carried along.</summary>
    public TData Data { get; } = data;
}
