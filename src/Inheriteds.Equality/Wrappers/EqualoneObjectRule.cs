namespace Inheriteds.Equality;

/// <summary>The <c>Equalones</c> keep their order in every mode; what is in them compares as the mode says.</summary>
internal sealed class EqualoneObjectRule(Type type, Mode mode) : NodeRule
{
    private readonly Kind _kind = new(type);

    public override Node Open(object value) => new(_kind)
    {
        Items = Sequences.PartsOf(((EqualoneObject)value).Listed, mode.Members.Any, counted: false),
        Ordered = true,
    };
}
