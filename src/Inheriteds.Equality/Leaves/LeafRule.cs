using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>A rule that looks no further than the value itself.</summary>
internal abstract class LeafRule<T> : ComparerRule<T>
{
    public sealed override bool IsLeaf => true;

    public sealed override Node Open(object value)
    {
        var budget = new Budget();
        return new(LabelOf(value), Hash((T)value, ref budget));
    }

    protected virtual object LabelOf(object value) => new Leaf(value, this, AcrossTypes: false);
}
