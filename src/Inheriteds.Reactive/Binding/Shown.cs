using Inheriteds.Equality;

namespace Inheriteds.Reactive.Binding;

internal static class Shown<T>
{
    /// <summary>
    /// Tells whether a view has anything new to show. The store has decided already what is a change, by its root's comparer or a
    /// provider's own, so this is the finest of them: it must not hold back what they let through.
    /// </summary>
    public static IEqualityComparer<T> Comparer => EqualoneComparer.Exact<T>();
}
