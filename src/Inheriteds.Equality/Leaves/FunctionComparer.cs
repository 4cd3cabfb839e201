namespace Inheriteds.Equality.Leaves;

/// <summary>A comparer made of two functions. It is a record so that two made of the same functions are equal.</summary>
internal sealed record FunctionComparer<T>(Func<T, T, bool> Equal, Func<T, int> Hash) : IEqualityComparer<T>
{
    public bool Equals(T? x, T? y) => Equal(x!, y!);

    public int GetHashCode(T obj) => Hash(obj);
}
