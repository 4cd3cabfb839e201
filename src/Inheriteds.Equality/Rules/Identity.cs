using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Rules;

/// <summary>Recognises an object that is met again under the same rule.</summary>
internal readonly struct Identity(Part part, bool isView) : IEquatable<Identity>
{
    private readonly object _value = part.Value!;
    private readonly Rule _rule = part.Rule;

    public bool Equals(Identity other) =>
        (ReferenceEquals(_value, other._value) || (isView && _value.Equals(other._value))) && (ReferenceEquals(_rule, other._rule) || _rule.Equals(other._rule));

    public override bool Equals(object? obj) => obj is Identity other && Equals(other);

    public override int GetHashCode() => isView ? _value.GetHashCode() : RuntimeHelpers.GetHashCode(_value);
}
