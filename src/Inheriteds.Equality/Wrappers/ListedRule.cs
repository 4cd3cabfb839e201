using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Wrappers;

/// <summary>The <c>Equalones</c> keep their order in every mode; what is in them compares as the mode says.</summary>
internal sealed class ListedRule(Type type, Mode mode) : NodeRule
{
    private readonly Kind _kind = new(type);

    public override Node Open(object value) => new(_kind)
    {
        Items = Sequences.PartsOf(((IListed)value).Values, mode.Members.Any, counted: false),
        Ordered = true,
    };
}
