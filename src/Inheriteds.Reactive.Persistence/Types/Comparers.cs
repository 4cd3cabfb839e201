namespace Inheriteds.Reactive.Persistence;

/// <summary>Finds the collections in a value that JSON alone would not bring back: those with a comparer, an order or a key function.</summary>
internal sealed class Comparers
{
    private readonly HashSet<(string Path, Shape Shape, string Comparer)> _found = [];
    private readonly List<string> _path = ["value"];

    /// <summary>Each such place once, with its declared shape and the type of its comparer.</summary>
    public static HashSet<(string Path, Shape Shape, string Comparer)> In(Shape? shape, object? value)
    {
        var search = new Comparers();
        search.Visit(shape, value, "");
        return search._found;
    }

    private static string? Peculiarity(Shape shape, object collection) =>
        Snapshots.Is(shape.Type) ? "key function"
        : CollectionKind.Of(collection) is not { } kind ? null
        : kind.ComparersOf(collection).FirstOrDefault(comparer => !IsDefault(comparer, kind))?.GetType().Name
            ?? (kind.IsSorted && shape.Type.IsInterface ? "sorting" : null);

    private static bool IsDefault(object comparer, CollectionKind kind) =>
        (comparer == StringComparer.Ordinal && !kind.IsSorted)
        || (comparer.GetType() is { Namespace: "System.Collections.Generic", Name: var name }
            && !name.StartsWith("Delegate", StringComparison.Ordinal) && name is not ("ComparisonComparer`1" or "ReferenceEqualityComparer"));

    private void Visit(Shape? shape, object? value, string step)
    {
        if (shape is not { HoldsKeyed: true } || value is null)
        {
            return;
        }

        _path.Add(step);
        shape = shape.Derived.Length == 0 ? shape : shape.Derived.Select(each => each.Shape).FirstOrDefault(each => each.Type == value.GetType()) ?? shape;
        if (shape.IsKeyed && Peculiarity(shape, value) is { } comparer)
        {
            _found.Add((string.Concat(_path), shape, comparer));
        }

        foreach (var member in shape.Members)
        {
            if (member.Shape is { HoldsKeyed: true })
            {
                Visit(member.Shape, member.ValueIn(value), member.Step);
            }
        }

        foreach (var entry in shape.Item is { HoldsKeyed: true } ? Entries.Of(value) : [])
        {
            Visit(shape.Item, entry.Value, "[]");
        }

        _path.RemoveAt(_path.Count - 1);
    }
}
