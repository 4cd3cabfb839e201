namespace Inheriteds.Equality.Rules;

/// <summary>A rule for values of one type.</summary>
internal abstract class Rule<T> : Rule
{
    public abstract bool Equal(T a, T b, ref Budget budget);

    public abstract ulong Hash(T value, ref Budget budget);

    /// <summary>A hash that is good enough to find a value's partner in a bag.</summary>
    public virtual ulong MatchingHash(T value, ref Budget budget) => Hash(value, ref budget);

    public virtual Part AsPart(T value) => new(value, this);

    /// <summary>Compares two spans of the same length.</summary>
    public virtual bool AllEqual(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ref Budget budget)
    {
        for (var i = 0; i < a.Length; i++)
        {
            if (!Equal(a[i], b[i], ref budget))
            {
                return false;
            }
        }

        return true;
    }

    public sealed override bool EqualBoxed(object? a, object? b, ref Budget budget) => Equal((T)a!, (T)b!, ref budget);

    public sealed override ulong HashBoxed(object? value, ref Budget budget) => Hash((T)value!, ref budget);
}
