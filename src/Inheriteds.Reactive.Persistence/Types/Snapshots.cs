using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The value of a <c>CollectionProvider</c>, stored as its items. It is known by name, so that neither package needs the other.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The snapshot's constructor keeps these members with DynamicDependency.")]
internal static class Snapshots
{
    public static bool Is(Type type) => type is { Name: "CollectionSnapshot`2", Namespace: "Inheriteds.Reactive.Collections" };

    public static IEnumerable ItemsOf(object snapshot) => (IEnumerable)snapshot.GetType().GetProperty("Items")!.GetValue(snapshot)!;

    /// <summary>A snapshot of the items, with the key function of another.</summary>
    public static object Build(object like, IEnumerable<object?> items)
    {
        var type = like.GetType();
        var add = type.GetMethod("AddOrUpdate", [type.GenericTypeArguments[0]])!;
        return items.Aggregate(type.GetMethod("Clear")!.Invoke(like, null)!, (snapshot, item) => add.Invoke(snapshot, [item])!);
    }
}
