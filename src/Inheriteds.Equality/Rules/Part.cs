namespace Inheriteds.Equality.Rules;

/// <summary>A value with the rule that it compares by, and its name if it is a member. The default stands for an item that one side lacks.</summary>
internal readonly record struct Part(object? Value, Rule Rule, string? Name = null)
{
    public bool IsMissing => Rule is null;

    public Node Open() => Value is null ? Node.Null : Rule.Open(Value);
}
