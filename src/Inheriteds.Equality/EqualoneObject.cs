using Inheriteds.Equality.Selection;
using Inheriteds.Equality.Wrappers;

namespace Inheriteds.Equality;

/// <summary>A base class for equality by a list of values. Two objects are equal when they have the same runtime type and deeply equal <see cref="Equalones"/>.</summary>
public abstract class EqualoneObject : IEquatable<EqualoneObject>, IListed
{
    /// <summary>The values that decide equality, always in the same order. Collections compare deeply; wrap one in an <see cref="Equalone{T}"/> to compare it otherwise.</summary>
    protected abstract IEnumerable<object?> Equalones { get; }

    IEnumerable<object?> IListed.Values =>
        Equalones ?? throw new InvalidOperationException($"{GetType().Name}.Equalones returned null. Return the values that decide equality, or [] if there are none.");

    /// <summary>Whether two objects are equal, or both null.</summary>
    public static bool operator ==(EqualoneObject? left, EqualoneObject? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two objects differ.</summary>
    public static bool operator !=(EqualoneObject? left, EqualoneObject? right) => !(left == right);

    /// <summary>Whether the other object has the same runtime type and deeply equal <see cref="Equalones"/>.</summary>
    public bool Equals(EqualoneObject? other) => other?.GetType() == GetType() && ModeTable.Deep.Any.Equals(this, other);

    /// <inheritdoc cref="Equals(EqualoneObject)"/>
    public sealed override bool Equals(object? obj) => Equals(obj as EqualoneObject);

    /// <summary>A hash of the type and the contents of <see cref="Equalones"/>.</summary>
    public sealed override int GetHashCode() => ModeTable.Deep.Any.GetHashCode(this);
}
