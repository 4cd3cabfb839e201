using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Equality;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>What a provider is found by: its exact type, and a key compared by value.</summary>
internal readonly struct Slot : IEquatable<Slot>
{
    private static readonly IEqualityComparer<object> Keys = EqualoneComparer.Deep<object>(ignoreType: false);
    private static readonly ConcurrentDictionary<Type, bool> MisplacedTypes = new();

    private Slot(Type type, int typeHash, object? key)
    {
        Type = type;
        Key = key;
        Hash = (key is null ? typeHash : typeHash + KeyHash(key)) | int.MinValue;
    }

    public Type Type { get; }

    public object? Key { get; }

    /// <summary>Never zero, and spread over the low bits.</summary>
    public int Hash { get; }

    /// <summary>One bit of 64, by its hash, for a scope's filter.</summary>
    public ulong Bit => 1UL << Hash;

    // The type's address costs no call, as its hash code would. Multiplying spreads it over the low bits.
    public static Slot Of<T>(object? key) => new(typeof(T), (int)(((ulong)typeof(T).TypeHandle.Value * 0x9E3779B97F4A7C15) >> 32), key);

    public static bool SameKey(object? a, object? b) => a == b || (a is not null && b is not null && Keys.Equals(a, b));

    public bool Equals(Slot other) => Is(other);

    /// <summary>Equality without a copy, for lookups.</summary>
    public bool Is(in Slot other) => ReferenceEquals(Type, other.Type) && SameKey(Key, other.Key);

    public override bool Equals(object? obj) => obj is Slot other && Equals(other);

    public override int GetHashCode() => Hash;

    public override string ToString() => Key switch
    {
        null => TypeNames.Of(Type),
        string text => $"{TypeNames.Of(Type)}[\"{text}\"]",
        _ => $"{TypeNames.Of(Type)}[{Key}]",
    };

    private static int KeyHash(object key) => (int)(((ulong)Keys.GetHashCode(Checked(key)) * 0x9E3779B97F4A7C15) >> 32);

    // A key is any object, so it would silently swallow an argument that was meant for the next parameter.
    private static object Checked(object key) =>
        key is not (string or int) && MisplacedTypes.GetOrAdd(key.GetType(), IsMisplaced)
            ? throw new ArgumentException(
                $"{TypeNames.Of(key.GetType())} cannot be a key: delegates, comparers and observables are refused, as they are usually meant " +
                "for another parameter. Name that parameter (comparer:, orElse:), or use a plain value as the key.",
                nameof(key))
            : key;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "An interface that was trimmed away only makes this check more lenient.")]
    private static bool IsMisplaced(Type type) =>
        type.IsAssignableTo(typeof(Delegate))
        || (!IsWrapper(type) && Array.Exists(type.GetInterfaces(), face => face == typeof(IEqualityComparer)
            || (face.IsGenericType && face.GetGenericTypeDefinition() is var open && (open == typeof(IEqualityComparer<>) || open == typeof(IObservable<>)))));

    // An Equalone wrapper is also a comparer, but being a key is what it is for.
    private static bool IsWrapper(Type? type) =>
        type is not null && (type is { IsGenericType: true, Name: "Equalone`1" } || IsWrapper(type.BaseType));
}
