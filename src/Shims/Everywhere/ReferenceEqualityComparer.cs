using System.Runtime.CompilerServices;

namespace Inheriteds;

internal sealed class ReferenceEqualityComparer : IEqualityComparer<object?>
{
    public static ReferenceEqualityComparer Instance { get; } = new();

    public new bool Equals(object? x, object? y) => x == y;

    public int GetHashCode(object? obj) => RuntimeHelpers.GetHashCode(obj);
}
