using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Modes;

/// <summary>One kind of comparison (deep, strict, unordered and so on), and the rules built for it so far. There is one for each set of traits.</summary>
internal abstract class Mode(Traits traits)
{
    public const int Count = 2 * (int)Traits.Stored;

    private readonly ConcurrentDictionary<Type, Rule> _byRuntimeType = new();

    public Traits Traits => traits;

    /// <summary>The rule for a value of any type.</summary>
    public DeclaredRule<object?> Any => field ??= For<object?>();

    /// <summary>How the items of a collection compare.</summary>
    public Mode Items => field ??= Has(Traits.Shallow) ? With((traits & (Traits.Strict | Traits.IgnoreType | Traits.Stored)) | Traits.Closed) : Members;

    /// <summary>How members compare. A shallow comparison meets members only where they are the type's own <c>Equals</c>, which is deep.</summary>
    public Mode Members => field ??=
        Has(Traits.Shallow | Traits.Closed) ? With((Has(Traits.Strict) ? Traits.Strict : Traits.IgnoreType) | (traits & Traits.Stored))
        : Has(Traits.UnorderedInside) ? this
        : With(traits & ~Traits.Unordered);

    /// <summary>What <see cref="For{T}"/> has given for the mode with these traits, if it has been asked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DeclaredRule<T>? Known<T>(Traits traits) => Declared<T>.Rules[(int)traits];

    /// <summary>The rule for a variable of type <typeparamref name="T"/>, which may hold null or a derived type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DeclaredRule<T> For<T>() => Known<T>(traits) ?? Declare<T>();

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(Traits any) => (traits & any) != 0;

    /// <summary>The rule for non-null values of exactly this value's type.</summary>
    public Rule RuleOf(object value) => _byRuntimeType.TryGetValue(value.GetType(), out var rule) ? rule : _byRuntimeType.GetOrAdd(value.GetType(), Create(value));

    /// <summary>The label of a type that <c>ignoreType</c> lets equal the others of its family.</summary>
    public Kind KindOf(Type type, Kind family) => Has(Traits.IgnoreType) ? family : new(type);

    /// <summary>The mode that has just these traits.</summary>
    public abstract Mode With(Traits others);

    protected abstract Rule Create(object sample);

    private DeclaredRule<T> Declare<T>() => Interlocked.CompareExchange(ref Declared<T>.Rules[(int)traits], new(this), null) ?? Known<T>(traits)!;

    private static class Declared<T>
    {
        public static readonly DeclaredRule<T>?[] Rules = new DeclaredRule<T>?[Count];
    }
}
