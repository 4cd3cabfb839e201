using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Equality.Differences;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Wrappers;

namespace Inheriteds.Equality;

/// <summary>
/// A value that compares and hashes by a comparer: a key for a dictionary, or a member for a record. Two wrappers are equal only under equal comparers;
/// against anything else use <see cref="Matches"/>. A subclass may pass a comparer, or override <see cref="Equals(T, T)"/> and <see cref="GetHashCode(T)"/>.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
public class Equalone<T> : IEquatable<Equalone<T>>, IEqualityComparer<T>, IWrapper
{
    private static readonly ConcurrentDictionary<Type, bool> s_overrides = new();

    private readonly ComparerRule<T> _rule;
    private Kind? _kind;

    /// <summary>Wraps a value.</summary>
    /// <param name="value">The value. It must not change while the wrapper is a key.</param>
    /// <param name="comparer">How it compares; deep by default.</param>
    public Equalone(T value, IEqualityComparer<T>? comparer = null) => (Value, _rule) = (value, ForeignRule<T>.Of(comparer ?? EqualoneComparer.Deep<T>()));

    /// <summary>The wrapped value.</summary>
    public T Value { get; }

    /// <summary>Whether <see cref="Equalone.IsEmpty"/> says so of the value.</summary>
    public bool IsEmpty => Equalone.IsEmpty(Value);

    object? IWrapper.Value => Value;

    // Deep and shallow comparers of all types are alike, so that a wrapped list can equal a wrapped array.
    Kind IWrapper.Kind => _kind ??= new(Overrides ? GetType() : typeof(IWrapper), _rule is DeclaredRule<T> declared ? declared.Mode : _rule);

    Part IWrapper.Content => Overrides ? new(this, OverriddenRule.Instance) : _rule.AsPart(Value);

    IWrapper? IWrapper.Deputy => BuiltInMode is null ? null : Value as IWrapper;

    private Mode? BuiltInMode => Overrides ? null : (_rule as DeclaredRule<T>)?.Mode;

    private bool Overrides => GetType() != typeof(Equalone<T>) && s_overrides.GetOrAdd(
        GetType(),
        static (_, self) => IsOverride(new Func<T?, T?, bool>(self.Equals)) || IsOverride(new Func<T, int>(((IEqualityComparer<T>)self).GetHashCode!)),
        this);

    /// <summary>Whether two wrappers have equal comparers and, by those, equal values.</summary>
    public static bool operator ==(Equalone<T>? left, Equalone<T>? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two wrappers differ in comparer or in value.</summary>
    public static bool operator !=(Equalone<T>? left, Equalone<T>? right) => !(left == right);

    /// <summary>Whether the value equals anything at all by this wrapper's comparer: a raw value, null, or the value in any other wrapper.</summary>
    public bool Matches(object? other) => AreEqual(this, other);

    /// <summary>Whether any two values, raw or wrapped, are equal by this wrapper's comparer. It fits <see cref="Equalone.Customize"/>.</summary>
    /// <remarks>A deep, shallow or strict wrapper of a wrapper compares as the inner one does.</remarks>
    public bool AreEqual(object? a, object? b)
    {
        IWrapper judge = this;
        while (judge.Deputy is { } deputy)
        {
            judge = deputy;
        }

        // A custom comparer of wrappers must be given wrappers.
        var layers = Layers.Count(judge.Value);
        return judge.AreEqualUnwrapped(Layers.Unwrap(a, leave: layers), Layers.Unwrap(b, leave: layers));
    }

    bool IWrapper.AreEqualUnwrapped(object? a, object? b) =>
        BuiltInMode is { } mode ? mode.Any.Equals(a, b)
        : a is T left && b is T right ? Equals(left, right)
        : a is null && b is null;

    /// <summary>Whether two values are equal by this wrapper's comparer. Override it together with <see cref="GetHashCode(T)"/>.</summary>
    public virtual bool Equals(T? x, T? y) => _rule.Equals(x, y);

    /// <summary>A value's hash by this wrapper's comparer.</summary>
    public virtual int GetHashCode([DisallowNull] T obj) => _rule.GetHashCode(obj);

    /// <summary>Whether the other wrapper has an equal comparer and, by that, an equal value.</summary>
    public bool Equals(Equalone<T>? other) => other is not null && (ReferenceEquals(_rule, other._rule) && !Overrides && !other.Overrides
        ? _rule.Equals(Value, other.Value)
        : Equalone.DeepEquals(this, (object)other));

    /// <inheritdoc cref="Equals(Equalone{T})"/>
    public sealed override bool Equals(object? obj) => obj is Equalone<T> other ? Equals(other) : obj is IWrapper && Equalone.DeepEquals(this, obj);

    /// <summary>The value's hash by this wrapper's comparer; zero for null.</summary>
    public sealed override int GetHashCode() => Value is null ? 0 : GetHashCode(Value);

    /// <summary>A brief text of the value.</summary>
    public override string ToString() => $"Equalone({ValueText.Of(Value)})";

    private static bool IsOverride(Delegate method) => method.Method.DeclaringType != typeof(Equalone<T>);

    /// <summary>Both wrappers have a say, since a subclass may have settings of its own.</summary>
    private sealed class OverriddenRule : LeafRule<Equalone<T>>
    {
        public static readonly OverriddenRule Instance = new();

        public override bool Equal(Equalone<T> a, Equalone<T> b, ref Budget budget) =>
            ForeignRule<T>.Equal(a, a.Value, b.Value) && ForeignRule<T>.Equal(b, a.Value, b.Value);

        public override ulong Hash(Equalone<T> value, ref Budget budget) => ForeignRule<T>.Hash(value, value.Value);
    }
}
