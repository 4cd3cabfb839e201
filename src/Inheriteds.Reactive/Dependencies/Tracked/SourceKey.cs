using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Dependencies;

/// <summary>What an expression's outside source is known by between runs: the very instance, or the key that it was given.</summary>
internal readonly record struct SourceKey(object? Target, Type? ReadAs, Slot Name)
{
    public static SourceKey Instance(object target, Type? readAs) => new(target, readAs, default);

    public static SourceKey Named(Slot name) => new(null, null, name);

    public bool Equals(SourceKey other) => ReferenceEquals(Target, other.Target) && ReadAs == other.ReadAs && Name.Equals(other.Name);

    public override int GetHashCode() => Target is null ? Name.GetHashCode() : RuntimeHelpers.GetHashCode(Target);
}
