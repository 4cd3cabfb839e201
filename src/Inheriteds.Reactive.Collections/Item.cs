using Inheriteds.Equality;

namespace Inheriteds.Reactive.Collections;

internal static class Item
{
    public static bool Same<T>(T a, T b) => EqualoneComparer.Strict<T>().Equals(a, b);

    public static T NotNull<T>(T item) => item ?? throw new ArgumentNullException(nameof(item), "A collection cannot hold a null item or key. Leave it out.");
}
