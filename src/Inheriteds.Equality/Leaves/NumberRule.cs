using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>Numbers hash by their exact value, and with <c>ignoreType</c> compare by it across types.</summary>
internal sealed class NumberRule<T>(Traits traits) : PlainRule<T>
{
    public override ulong Hash(T value, ref Budget budget) => Number.Of(value).Hash;

    protected override object LabelOf(object value) => (traits & Traits.IgnoreType) != 0 ? Number.Of((T)value) : value;
}
