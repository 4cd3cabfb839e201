namespace Inheriteds.Equality;

/// <summary>Numbers hash by their exact value, and with <c>ignoreType</c> compare by it across types.</summary>
internal sealed class NumberRule<T>(Mode mode) : PlainRule<T>
{
    public override ulong Hash(T value, ref Budget budget) => Number.Of(value).Hash;

    protected override object LabelOf(object value) => mode.Has(Traits.IgnoreType) ? Number.Of((T)value) : value;
}
