using System.Collections;
using Inheriteds.Equality.Json;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Selection;
using Inheriteds.Equality.Wrappers;

namespace Inheriteds.Equality.Customizing;

/// <summary>The default meaning of empty.</summary>
internal static class Emptiness
{
    public static bool Of(object? value) => Layers.Unwrap(value) switch
    {
        null => true,
        string text => text.Length == 0,
        IQueryable or (IListed and not IEnumerable) => false,
        var other => HasNothing(other, ModeTable.Deep.Any.Open(other)),
    };

    private static bool HasNothing(object value, in Node node) =>
        Kind.Unset.Equals(node.Label) || JsonRule.IsBlank(node)
        || (value is IEnumerable items ? !items.Cast<object?>().Any() : node.Items?.Any() == false);
}
