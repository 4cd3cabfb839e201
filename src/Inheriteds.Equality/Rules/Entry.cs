namespace Inheriteds.Equality.Rules;

/// <summary>An item of a map, whatever the types of its keys and values.</summary>
internal sealed class Entry(Part key, Part value)
{
    public static readonly Kind Kind = new("entry");
    private static readonly Opener s_rule = new();

    public Part Key => key;

    public Part Value => value;

    public Part AsPart() => new(this, s_rule);

    private sealed class Opener : NodeRule
    {
        public override Node Open(object value) => new(Kind, ((Entry)value).Key, ((Entry)value).Value);
    }
}
