using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality;

/// <summary>One kind of comparison (deep, strict, unordered and so on), and the rules built for it so far.</summary>
internal sealed class Mode
{
    private const int Count = 2 * (int)Traits.Stored;
    private static readonly Mode?[] s_all = new Mode?[Count];

    private readonly ConcurrentDictionary<Type, Rule> _byRuntimeType = new();

    private Mode(Traits traits) => Traits = traits;

    public static Mode Deep { get; } = Of(Traits.IgnoreType);

    public Traits Traits { get; }

    /// <summary>The rule for a value of any type.</summary>
    public Rule<object?> Any => field ??= For<object?>(Traits);

    /// <summary>How the items of a collection compare.</summary>
    public Mode Items => field ??= Has(Traits.Shallow) ? Of((Traits & (Traits.Strict | Traits.IgnoreType | Traits.Stored)) | Traits.Closed) : Members;

    /// <summary>How members compare. A shallow comparison meets members only where they are the type's own <c>Equals</c>, which is deep.</summary>
    public Mode Members => field ??=
        Has(Traits.Shallow | Traits.Closed) ? Of((Has(Traits.Strict) ? Traits.Strict : Traits.IgnoreType) | (Traits & Traits.Stored))
        : Has(Traits.UnorderedInside) ? this
        : Of(Traits & ~Traits.Unordered);

    public static Mode Of(Traits traits) =>
        s_all[(int)traits] ?? Interlocked.CompareExchange(ref s_all[(int)traits], new(traits), null) ?? s_all[(int)traits]!;

    public static Traits TraitsOf(bool shallow, bool unordered, bool ignoreType) =>
        (shallow ? Traits.Shallow : 0) | (ignoreType ? Traits.IgnoreType : 0) | (unordered ? Traits.Unordered | Traits.UnorderedInside : 0);

    /// <summary>The rule for a variable of type <typeparamref name="T"/>, which may hold null or a derived type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DeclaredRule<T> For<T>(Traits traits) => Declared<T>.Rules[(int)traits] ?? Declare<T>(traits);

    /// <summary>Whether it has any of the traits.</summary>
    public bool Has(Traits traits) => (Traits & traits) != 0;

    /// <summary>The rule for non-null values of exactly this value's type.</summary>
    public Rule RuleOf(object value) =>
        _byRuntimeType.TryGetValue(value.GetType(), out var rule) ? rule : _byRuntimeType.GetOrAdd(value.GetType(), RuleFactory.Create(value, this));

    /// <summary>The label of a type that <c>ignoreType</c> lets equal the others of its family.</summary>
    public Kind KindOf(Type type, Kind family) => Has(Traits.IgnoreType) ? family : new(type);

    private static DeclaredRule<T> Declare<T>(Traits traits) =>
        Interlocked.CompareExchange(ref Declared<T>.Rules[(int)traits], new(Of(traits)), null) ?? Declared<T>.Rules[(int)traits]!;

    private static class Declared<T>
    {
        public static readonly DeclaredRule<T>?[] Rules = new DeclaredRule<T>?[Count];
    }
}
