using System.Runtime.CompilerServices;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Modes;

/// <summary>The rule for a variable: it settles null and the same reference, then hands over to the rule of the runtime type.</summary>
internal sealed class DeclaredRule<T>(Mode mode) : ComparerRule<T>
{
    // The rule for exactly T. It is found from the first value seen, so that a type which contains itself needs no special care.
    private Rule<T>? _exact = typeof(T).IsValueType ? (Plain<T>.Is ? LeafRules.For<T>(mode.Traits) : null) ?? NullableRules.For<T>(mode) : null;
    private Seen? _last;

    // Reference types share their generic code, in which typeof(T) is a lookup; a field is cheaper.
    private readonly bool _isString = typeof(T) == typeof(string);
    private readonly bool _isSealed = typeof(T) is { IsSealed: true, IsArray: false, IsGenericType: false };

    public Mode Mode => mode;

    public override bool IsLeaf => Plain<T>.Is || (typeof(T).IsValueType && _exact is { IsLeaf: true });

    // Every write to a store starts here. It does not call the base, so that Equal is inlined, which pays for the try block.
    public override bool Equals(T? x, T? y)
    {
        try
        {
            var budget = new Budget();
            var equal = Equal(x!, y!, ref budget);
            return budget.GaveUp ? EqualByLoop(x!, y!) : equal;
        }
        catch (Exception error) when (IsDoubt(error))
        {
            return false;
        }
    }

    public override int GetHashCode(T obj)
    {
        try
        {
            return base.GetHashCode(obj);
        }
        catch (Exception error) when (IsDoubt(error))
        {
            return 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override bool Equal(T a, T b, ref Budget budget)
    {
        if (!typeof(T).IsValueType && ReferenceEquals(a, b))
        {
            return true;
        }

        return _exact is { } exact && IsExact(a) && IsExact(b) ? exact.Equal(a, b, ref budget) : EqualByRuntimeType(a, b, ref budget);
    }

    public override bool AllEqual(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ref Budget budget)
    {
        if (!typeof(T).IsValueType && _isString)
        {
            for (var i = 0; i < a.Length; i++)
            {
                if (Unsafe.As<string>(a[i]) != Unsafe.As<string>(b[i]))
                {
                    return false;
                }
            }

            return true;
        }

        if (typeof(T).IsValueType && _exact is { } exact)
        {
            return exact.AllEqual(a, b, ref budget);
        }

        for (var i = 0; i < a.Length; i++)
        {
            if (!Equal(a[i], b[i], ref budget))
            {
                return false;
            }
        }

        return true;
    }

    public override ulong Hash(T value, ref Budget budget) =>
        _exact is { } exact && IsExact(value) ? exact.Hash(value, ref budget)
        : (object?)value is { } boxed ? RuleOf(boxed).HashBoxed(boxed, ref budget)
        : 0;

    public override Part AsPart(T value) => new(value, mode.Any);

    public override Node Open(object value) => RuleOf(value).Open(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsExact(T value) => typeof(T).IsValueType || (value is not null && (_isSealed || value.GetType() == typeof(T)));

    // To a strict comparison, a value that cannot be read is different from any other.
    private bool IsDoubt(Exception error) => mode.Has(Traits.Strict) && !OwnErrors.Contains(error);

    private bool EqualByRuntimeType(object? a, object? b, ref Budget budget)
    {
        if (a is null || b is null)
        {
            return a == b;
        }

        return a.GetType() == b.GetType()
            ? RuleOf(a).EqualBoxed(a, b, ref budget)
            : mode.Has(Traits.IgnoreType) && RuleOf(a).EqualAcross(a, mode.RuleOf(b), b, ref budget);
    }

    private Rule RuleOf(object value)
    {
        var type = value.GetType();
        if (_last is { } last && ReferenceEquals(last.Type, type))
        {
            return last.Rule;
        }

        var rule = mode.RuleOf(value);
        if (type == typeof(T) && rule is Rule<T> exact)
        {
            _exact = exact;
        }
        else
        {
            // Only the first is kept: replacing it would allocate on every change of type.
            _last ??= new(type, rule);
        }

        return rule;
    }

    private sealed record Seen(Type Type, Rule Rule);
}
