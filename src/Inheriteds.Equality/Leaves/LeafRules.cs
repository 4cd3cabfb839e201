using System.Numerics;

namespace Inheriteds.Equality;

/// <summary>The rules of the framework's scalar types. Each is named here so that Native AOT compiles it.</summary>
internal static class LeafRules
{
    private static readonly Dictionary<Type, Func<Mode, Rule>> s_known = [];

    static LeafRules()
    {
        AddNumber<sbyte>();
        AddNumber<byte>();
        AddNumber<short>();
        AddNumber<ushort>();
        AddNumber<int>();
        AddNumber<uint>();
        AddNumber<long>();
        AddNumber<ulong>();
        AddNumber<nint>();
        AddNumber<nuint>();
        AddNumber<Int128>();
        AddNumber<UInt128>();
        AddNumber<BigInteger>();
        AddNumber<Half>(SameWithSign);
        AddNumber<float>(SameWithSign);
        AddNumber<double>(SameWithSign);
        AddNumber<decimal>(Bits.Equal);
        Add<bool>();
        Add<char>();
        Add<string>();
        Add<Guid>();
        Add<TimeSpan>();
        Add<DateOnly>();
        Add<TimeOnly>();
        Add<Version>();
        Add<DateTime>((a, b) => a == b && a.Kind == b.Kind);
        Add<DateTimeOffset>((a, b) => a.EqualsExact(b));
    }

    public static bool IsKnown(Type type) => s_known.ContainsKey(type) || type.IsEnum || type == typeof(Uri);

    public static Rule? For(Type type, Mode mode) =>
        s_known.TryGetValue(type, out var create) ? create(mode)
        : type.IsEnum ? new PlainRule<object>()
        : typeof(Uri).IsAssignableFrom(type) && mode.Has(Traits.Strict) ? new VisibleRule<Uri>(SameText, uri => uri.OriginalString.GetHashCode())
        : null;

    /// <summary>For a <see cref="Plain{T}"/> value type, of which enums are not listed here.</summary>
    public static Rule<T>? For<T>(Mode mode) => typeof(T).IsEnum ? new PlainRule<T>() : For(typeof(T), mode) as Rule<T> ?? NullableRules.For<T>(mode);

    public static Rule Own(Type type, Mode mode) => Runtime.CanReflect
        ? (Rule)Runtime.New(typeof(OwnRule<>), [type], mode, Authorship.HashFitsEquals(type))
        : new OwnRule<object>(mode, hashable: true);

    /// <summary>For a type whose fields are unknown, and whose <c>Equals</c> may overlook some of them.</summary>
    public static Rule Unseen(Type type, Mode mode) => mode.Has(Traits.Strict) ? OpaqueRule.Instance : Own(type, mode);

    private static void Add<T>(Func<T, T, bool>? strictly = null) => Add(_ => new PlainRule<T>(), strictly);

    private static void AddNumber<T>(Func<T, T, bool>? strictly = null) => Add(mode => new NumberRule<T>(mode), strictly);

    private static void Add<T>(Func<Mode, Rule> usual, Func<T, T, bool>? strictly) =>
        s_known[typeof(T)] = mode => strictly is not null && mode.Has(Traits.Strict) ? new VisibleRule<T>(strictly, value => value!.GetHashCode()) : usual(mode);

    private static bool SameWithSign<T>(T a, T b)
        where T : INumber<T> => a == b ? T.IsNegative(a) == T.IsNegative(b) : T.IsNaN(a) && T.IsNaN(b);

    private static bool SameText(Uri a, Uri b) => a.OriginalString == b.OriginalString && a.IsAbsoluteUri == b.IsAbsoluteUri;
}
