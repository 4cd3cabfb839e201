using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Wrappers;

/// <summary>A wrapper compares by its own rule in every mode, inside the same walk, so that cycles through wrappers end.</summary>
internal sealed class WrapperRule(Mode mode) : NodeRule
{
    public override Node Open(object value) =>
        new(mode.Has(Traits.IgnoreType) ? ((IWrapper)value).Kind : new(value.GetType(), ((IWrapper)value).Kind), ((IWrapper)value).Content);
}
