namespace Inheriteds.Equality.Rules;

/// <summary>Lists the items of two collections of one type without those that they share. Null means that all must be read.</summary>
internal interface IShortcut
{
    (List<Part> Left, List<Part> Right)? Unshared(object a, object b);

    IEnumerable<(int Index, Part Left, Part Right)>? UnsharedInOrder(object a, object b);
}
