using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>The label of a value that its rule compares. With <paramref name="AcrossTypes"/>, values of two types are equal if each says so.</summary>
internal sealed record Leaf(object Value, Rule Rule, bool AcrossTypes)
{
    public bool Equals(Leaf? other)
    {
        if (other is null)
        {
            return false;
        }

        var budget = new Budget();
        return Rule.Equals(other.Rule)
            ? ReferenceEquals(Value, other.Value) || Rule.EqualBoxed(Value, other.Value, ref budget)
            : AcrossTypes && other.AcrossTypes && Value.Equals(other.Value) && other.Value.Equals(Value);
    }

    public override int GetHashCode()
    {
        var budget = new Budget();
        return Hashing.Fold(Rule.HashBoxed(Value, ref budget));
    }
}
