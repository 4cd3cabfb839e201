namespace Inheriteds.Equality.Rules;

/// <summary>
/// One way to compare values, stated twice. <c>Equal</c> and <c>Hash</c> recurse over typed values without allocating, and give up when
/// the <see cref="Budget"/> runs out. <see cref="Open"/> shows one level of a value to the loops that then take over. The two must agree.
/// </summary>
internal abstract class Rule
{
    /// <summary>Whether the rule never looks at another value, so that it needs no budget.</summary>
    public virtual bool IsLeaf => false;

    public abstract bool EqualBoxed(object? a, object? b, ref Budget budget);

    public abstract ulong HashBoxed(object? value, ref Budget budget);

    public abstract Node Open(object value);

    /// <summary>Compares values of two runtime types, each under the rule of its type.</summary>
    public virtual bool EqualAcross(object a, Rule other, object b, ref Budget budget) => NodeRule.Equal(Open(a), other.Open(b), ref budget);
}
