using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality;

/// <summary>For generated code: shows each member of two values to a walk, and stops at the first that answers false.</summary>
/// <typeparam name="T">The type whose members are shown.</typeparam>
/// <param name="a">One value.</param>
/// <param name="b">The other value.</param>
/// <param name="walk">The walk.</param>
/// <returns>Whether every member answered true.</returns>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate bool EqualoneWalker<in T>(T a, T b, ref EqualoneWalk walk);

/// <summary>
/// For generated code: one pass over the members of a type. It compares the two values of each member, or hashes or lists the first,
/// so a type names its members once and all three agree. Each method returns whether to go on.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct EqualoneWalk
{
#if NET
    private readonly ref Budget _budget;
#else
    // Older runtimes have no ref fields, so the walk spends a copy and hands it back.
    private Budget _budget;
#endif
    private readonly List<Part>? _listed;
    private readonly Mode _mode;
    private readonly bool _reading;

    internal EqualoneWalk(ref Budget budget, Mode mode)
    {
#if NET
        _budget = ref budget;
#else
        _budget = budget;
#endif
        _mode = mode;
    }

    internal EqualoneWalk(ref Budget budget, Mode mode, ulong seed)
        : this(ref budget, mode) => (_reading, Hash) = (true, seed);

    internal EqualoneWalk(ref Budget budget, Mode mode, List<Part> listed)
        : this(ref budget, mode) => (_reading, _listed) = (true, listed);

    internal ulong Hash { get; private set; }

    internal readonly bool IsComparing => !_reading;

    internal readonly bool IsListing => _listed is not null;

    /// <summary>A member that compares as the comparison in progress does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Member<T>(string name, T a, T b) =>
        _reading ? Read(name, a)
        : typeof(T).IsValueType && Plain<T>.Is ? EqualityComparer<T>.Default.Equals(a, b)
        : (!typeof(T).IsValueType && ReferenceEquals(a, b)) || _mode.For<T>().Equal(a, b, ref _budget);

    /// <summary>A string member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Member(string name, string? a, string? b) => _reading ? Read(name, a) : a == b;

    /// <summary>A decimal member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Member(string name, decimal a, decimal b) => _reading ? Read(name, a) : Bits.Equal(a, b) || (!_mode.Has(Traits.Strict) && a == b);

    /// <summary>A collection whose own order does not count, or whose items are not looked into, or both.</summary>
    public bool Member<T>(string name, T a, T b, bool unordered, bool shallow) =>
        Member(name, a, b, _mode.With(_mode.Traits | (unordered ? Traits.Unordered : 0) | (shallow ? Traits.Shallow : 0)).For<T>());

    /// <summary>A member with a comparer of its own.</summary>
    public bool Member<T>(string name, T a, T b, IEqualityComparer<T> comparer)
    {
        if (IsListing || comparer is Rule<T>)
        {
            var rule = ForeignRule<T>.Of(comparer);
            return _reading ? Read(name, a, rule) : rule.Equal(a, b, ref _budget);
        }

        return _reading ? Add(ForeignRule<T>.Hash(comparer, a)) : ForeignRule<T>.Equal(comparer, a, b);
    }

    [Conditional("NETSTANDARD")]
    internal readonly void HandBack(ref Budget budget) => budget = _budget;

    /// <summary>A member of which only the rule is known.</summary>
    internal bool Boxed(string name, object? a, object? b, Rule rule)
    {
        _listed?.Add(new(a, rule, name));
        return IsListing || (_reading ? Add(rule.HashBoxed(a, ref _budget)) : rule.EqualBoxed(a, b, ref _budget));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Read<T>(string name, T value) => Read(name, value, _mode.For<T>());

    private bool Read<T>(string name, T value, Rule<T> rule)
    {
        _listed?.Add(rule.AsPart(value) with { Name = name });
        return IsListing || Add(rule.Hash(value, ref _budget));
    }

    private bool Add(ulong hash)
    {
        Hash = Hashing.Combine(Hash, hash);
        return true;
    }
}
