using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Dependents;

/// <summary>What an expression's outside source is known by between runs: the very instance, or a key that is compared by value.</summary>
internal readonly record struct SourceKey(object Target, Type? ReadAs, bool IsInstance)
{
    public static SourceKey Instance(object target, Type? readAs) => new(target, readAs, IsInstance: true);

    public static SourceKey Named(object name) => new(name, null, IsInstance: false);

    public bool Equals(SourceKey other) =>
        IsInstance == other.IsInstance && ReadAs == other.ReadAs && (IsInstance ? ReferenceEquals(Target, other.Target) : Target.Equals(other.Target));

    public override int GetHashCode() => IsInstance ? RuntimeHelpers.GetHashCode(Target) : Target.GetHashCode();
}
