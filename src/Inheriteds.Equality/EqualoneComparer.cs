using Inheriteds.Equality.Collections;
using Inheriteds.Equality.Combinators;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Selection;

namespace Inheriteds.Equality;

/// <summary>
/// Equality comparers for dictionaries, LINQ, Rx and the store. All are thread-safe, accept null, and hash equal values alike.
/// Two that were built from the same arguments are equal to each other.
/// </summary>
public static class EqualoneComparer
{
    /// <summary>Looks inside collections, tuples, JSON, and records and structs whose <c>Equals</c> the compiler wrote. A hand-written <c>Equals</c> is respected.</summary>
    /// <param name="unordered">Whether sequences compare as multisets, at every level.</param>
    /// <param name="ignoreType">Whether an array may equal a list, and 1 equal 1.0. Two record types are never equal.</param>
    public static IEqualityComparer<T> Deep<T>(bool unordered = false, bool ignoreType = true) => ModeTable.For<T>(ModeTable.TraitsOf(shallow: false, unordered, ignoreType));

    /// <summary>Looks one level into a collection, and compares its items, or any other value, by their own <c>Equals</c>.</summary>
    /// <param name="unordered">Whether a sequence compares as a multiset.</param>
    /// <param name="ignoreType">Whether an array may equal a list, and 1 equal 1.0.</param>
    public static IEqualityComparer<T> Shallow<T>(bool unordered = false, bool ignoreType = true) => ModeTable.For<T>(ModeTable.TraitsOf(shallow: true, unordered, ignoreType));

    /// <summary>
    /// Answers "did anything change?". It is deep, needs the same runtime types, and also tells apart what a person would see: the order of sorted collections,
    /// a key comparer, a decimal's scale, the sign of zero, a <see cref="Uri"/>'s text, a <see cref="DateTime"/>'s kind, an offset, and two objects that raise events.
    /// When in doubt, as with a sequence that throws, it says different.
    /// </summary>
    /// <returns>One instance per type: <see cref="EqualityComparer{T}.Default"/> itself where that means the same, as for integers, strings and enums.</returns>
    public static IEqualityComparer<T> Strict<T>() => Plain<T>.Is ? EqualityComparer<T>.Default : ModeTable.For<T>(Traits.Strict);

    /// <summary>
    /// <see cref="Strict{T}"/>, and where a hand-written <c>Equals</c> says equal, the stored members must agree too. So an entity that compares by id
    /// differs once it is renamed. <see cref="EqualoneAttribute"/> and <see cref="EqualoneObject"/> are still obeyed.
    /// </summary>
    /// <inheritdoc cref="Strict{T}"/>
    public static IEqualityComparer<T> Exact<T>() => Plain<T>.Is ? EqualityComparer<T>.Default : ModeTable.For<T>(Traits.Strict | Traits.Stored);

    /// <summary>Compares values by a key.</summary>
    /// <param name="key">Takes the key from a value. It is not called for null.</param>
    /// <param name="comparer">Compares the keys; deep by default.</param>
    public static IEqualityComparer<T> By<T, TKey>(Func<T, TKey> key, IEqualityComparer<TKey>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(key);
        return new KeyRule<T, TKey>(key, OrDeep(comparer));
    }

    /// <summary>Makes a comparer of two functions. Neither is called for null, which equals only null.</summary>
    /// <param name="equals">Whether two values are equal.</param>
    /// <param name="hash">A hash on which equal values agree. Without one all values hash alike, which is right but makes sets slow.</param>
    public static IEqualityComparer<T> Create<T>(Func<T, T, bool> equals, Func<T, int>? hash = null)
    {
        ArgumentNullException.ThrowIfNull(equals);
        return new ForeignRule<T>(new FunctionComparer<T>(equals, hash ?? (static _ => 0)));
    }

    /// <summary>Compares sequences item by item, in order.</summary>
    /// <param name="item">Compares the items; deep by default.</param>
    public static IEqualityComparer<IEnumerable<T>?> Sequence<T>(IEqualityComparer<T>? item = null) => new SequenceRule<T>(Kind.Sequence, OrDeep(item));

    /// <summary>Compares sequences as multisets: the same items, as often each, in any order.</summary>
    /// <param name="item">Compares the items; deep by default.</param>
    public static IEqualityComparer<IEnumerable<T>?> Unordered<T>(IEqualityComparer<T>? item = null) => new SequenceRule<T>(Kind.Bag, OrDeep(item));

    /// <summary>Compares dictionaries by their entries, in any order, whatever key comparers they have themselves.</summary>
    /// <param name="key">Compares the keys; deep by default.</param>
    /// <param name="value">Compares the values; deep by default.</param>
    public static IEqualityComparer<IEnumerable<KeyValuePair<TKey, TValue>>?> Map<TKey, TValue>(IEqualityComparer<TKey>? key = null, IEqualityComparer<TValue>? value = null) =>
        new SequenceRule<KeyValuePair<TKey, TValue>>(Kind.Map, new EntryRule<TKey, TValue>(OrDeep(key), OrDeep(value)));

    private static ComparerRule<T> OrDeep<T>(IEqualityComparer<T>? comparer) => ForeignRule<T>.Of(comparer ?? Deep<T>());
}
