using System.Runtime.CompilerServices;
using Inheriteds.Equality.Customizing;
using Inheriteds.Equality.Differences;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Selection;
using Inheriteds.Equality.Wrappers;

namespace Inheriteds.Equality;

/// <summary>Compares, hashes and wraps values by their contents. <see cref="EqualoneComparer"/> has the same comparisons as comparers.</summary>
public static class Equalone
{
    private const int DefaultMaxDifferences = 100;

    /// <summary>Whether two values have equal contents at every level.</summary>
    /// <param name="a">One value.</param>
    /// <param name="b">The other value.</param>
    /// <param name="unordered">Whether sequences compare as multisets.</param>
    /// <param name="ignoreType">Whether an array may equal a list, and 1 equal 1.0. Two record types are never equal.</param>
    /// <exception cref="InvalidOperationException">A lazy sequence is longer than 10,000,000 items.</exception>
    public static bool DeepEquals(object? a, object? b, bool unordered = false, bool ignoreType = true) =>
        EqualoneComparer.Deep<object?>(unordered, ignoreType).Equals(a, b);

    /// <inheritdoc cref="DeepEquals(object?, object?, bool, bool)"/>
    public static bool DeepEquals<TA, TB>(TA a, TB b, bool unordered = false, bool ignoreType = true) =>
        Compare(a, b, ModeTable.TraitsOf(shallow: false, unordered, ignoreType));

    /// <summary>Whether two collections hold items that are equal by their own <c>Equals</c>. Other values compare by their own <c>Equals</c>.</summary>
    /// <inheritdoc cref="DeepEquals(object?, object?, bool, bool)"/>
    public static bool ShallowEquals(object? a, object? b, bool unordered = false, bool ignoreType = true) =>
        EqualoneComparer.Shallow<object?>(unordered, ignoreType).Equals(a, b);

    /// <inheritdoc cref="ShallowEquals(object?, object?, bool, bool)"/>
    public static bool ShallowEquals<TA, TB>(TA a, TB b, bool unordered = false, bool ignoreType = true) =>
        Compare(a, b, ModeTable.TraitsOf(shallow: true, unordered, ignoreType));

    /// <summary>A hash of the contents, on which values agree that <c>DeepEquals</c> calls equal with the same options. It differs from one process to the next.</summary>
    public static int DeepHashCode(object? value, bool unordered = false, bool ignoreType = true) =>
        ModeTable.For<object?>(ModeTable.TraitsOf(shallow: false, unordered, ignoreType)).GetHashCode(value);

    /// <summary>The first 100 places at which two values differ. Empty exactly when <see cref="EqualoneComparer.Strict{T}"/> calls them equal.</summary>
    public static IReadOnlyList<Difference> Diff(object? a, object? b) => Diff(a, b, DefaultMaxDifferences);

    /// <summary>The first <paramref name="maxDifferences"/> places at which two values differ.</summary>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="maxDifferences"/> is less than one.</exception>
    public static IReadOnlyList<Difference> Diff(object? a, object? b, int maxDifferences)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxDifferences);
        var strict = ModeTable.For<object?>(Traits.Strict);
        return [.. PairWalk.Differences(new(strict.AsPart(a), strict.AsPart(b), PathStep.Root)).Take(maxDifferences).Select(pair => new Difference(pair))];
    }

    /// <summary>
    /// For two values that <see cref="EqualoneComparer.Strict{T}"/> calls equal, finds a stored member that differs although a hand-written <c>Equals</c> said equal.
    /// It passes over caches, the inner workings of libraries, and types marked <see cref="EqualoneTrustEqualsAttribute"/>. It never throws.
    /// </summary>
    /// <returns>The member's path, such as <c>Users[3].Name</c>, or null if there is none.</returns>
    public static string? FindOverlooked<T>(T a, T b) => Overlooked.Find(a, b);

    /// <summary>A value in brief, as a <see cref="Difference"/> prints it: the first few items or members, three levels deep. It survives cycles, and members that throw. The wording may change.</summary>
    public static string Describe(object? value) => ValueText.Of(value);

    /// <summary>The application's own idea of equality: deep, unless it was customised.</summary>
    public static bool AreEqual(object? a, object? b) => Customization.CurrentEquals is { } equals ? equals(a, b) : DeepEquals(a, b);

    /// <summary>The application's own idea of emptiness: <see cref="DefaultIsEmpty"/>, unless it was customised. A wrapper stands for its value.</summary>
    public static bool IsEmpty(object? value) => Customization.CurrentIsEmpty is { } isEmpty ? isEmpty(Layers.Unwrap(value)) : DefaultIsEmpty(value);

    /// <summary>Whether a value is null, an empty string, a collection without items, or a wrapper of one of those. A query is not run, and is not empty.</summary>
    public static bool DefaultIsEmpty(object? value) => Emptiness.Of(value);

    /// <summary>Changes <see cref="AreEqual"/> and <see cref="IsEmpty"/> for the whole process. No comparer, hash or store is affected.</summary>
    /// <param name="equals">The new equality, or null to leave it.</param>
    /// <param name="isEmpty">The new emptiness, or null to leave it.</param>
    /// <returns>Takes this customisation away when disposed, in any order.</returns>
    public static IDisposable Customize(Func<object?, object?, bool>? equals = null, Func<object?, bool>? isEmpty = null) => Customization.AddGlobal(equals, isEmpty);

    /// <summary>Changes <see cref="AreEqual"/> and <see cref="IsEmpty"/> for this async flow and the tasks it starts. It wins over <see cref="Customize"/>.</summary>
    /// <inheritdoc cref="Customize"/>
    public static IDisposable CustomizeLocally(Func<object?, object?, bool>? equals = null, Func<object?, bool>? isEmpty = null) => Customization.AddLocal(equals, isEmpty);

    /// <summary>Wraps a value so that it compares and hashes deeply.</summary>
    public static Equalone<T> Deep<T>(T value, bool unordered = false, bool ignoreType = true) => new(value, EqualoneComparer.Deep<T>(unordered, ignoreType));

    /// <summary>Wraps a value so that it compares and hashes shallowly.</summary>
    public static Equalone<T> Shallow<T>(T value, bool unordered = false, bool ignoreType = true) => new(value, EqualoneComparer.Shallow<T>(unordered, ignoreType));

    /// <summary>Wraps a value so that it compares and hashes by a comparer.</summary>
    public static Equalone<T> Of<T>(T value, IEqualityComparer<T> comparer) => new(value, comparer ?? throw new ArgumentNullException(nameof(comparer)));

    /// <summary>Wraps a value so that it compares deeply, and carries data that takes no part in that.</summary>
    public static PayloadEqualone<T, TData> WithPayload<T, TData>(T value, TData data) => new(value, data);

    private static bool Compare<TA, TB>(TA a, TB b, Traits traits) =>
        typeof(TA) == typeof(TB) ? ModeTable.For<TA>(traits).Equals(a, Unsafe.As<TB, TA>(ref b))
        : Number.TryOf(a, out var left) && Number.TryOf(b, out var right) ? (traits & Traits.IgnoreType) != 0 && left.Equals(right)
        : ModeTable.For<object?>(traits).Equals(a, b);
}
