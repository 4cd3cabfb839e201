using System.Numerics;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>The rules of the framework's scalar types. Each is named here so that Native AOT compiles it, in a function of its own so that the JIT compiles only those in use.</summary>
internal static class LeafRules
{
    public static bool IsKnown(Type type) => Known(type) is not null || type.IsEnum || type == typeof(Uri);

    public static Rule? For(Type type, Traits traits) =>
        Known(type) is { } create ? create(traits)
        : type.IsEnum ? new PlainRule<object>()
        : typeof(Uri).IsAssignableFrom(type) && IsStrict(traits) ? new VisibleRule<Uri>(SameText, uri => uri.OriginalString.GetHashCode())
        : null;

    /// <summary>For a <see cref="Plain{T}"/> value type, of which enums are not listed here.</summary>
    public static Rule<T>? For<T>(Traits traits) => typeof(T).IsEnum ? new PlainRule<T>() : For(typeof(T), traits) as Rule<T>;

    public static Rule Own(Type type, Traits traits) => Runtime.CanReflect
        ? (Rule)Runtime.New(typeof(OwnRule<>), [type], traits, Authorship.HashFitsEquals(type))
        : new OwnRule<object>(traits, hashable: true);

    /// <summary>For a type whose fields are unknown, and whose <c>Equals</c> may overlook some of them.</summary>
    public static Rule Unseen(Type type, Traits traits) => IsStrict(traits) ? OpaqueRule.Instance : Own(type, traits);

    private static Func<Traits, Rule>? Known(Type type) => type.IsGenericType || !Origin.IsFramework(type) ? null : type.FullName switch
    {
        "System.SByte" => traits => new NumberRule<sbyte>(traits),
        "System.Byte" => traits => new NumberRule<byte>(traits),
        "System.Int16" => traits => new NumberRule<short>(traits),
        "System.UInt16" => traits => new NumberRule<ushort>(traits),
        "System.Int32" => traits => new NumberRule<int>(traits),
        "System.UInt32" => traits => new NumberRule<uint>(traits),
        "System.Int64" => traits => new NumberRule<long>(traits),
        "System.UInt64" => traits => new NumberRule<ulong>(traits),
        "System.IntPtr" => traits => new NumberRule<nint>(traits),
        "System.UIntPtr" => traits => new NumberRule<nuint>(traits),
        "System.Numerics.BigInteger" => traits => new NumberRule<BigInteger>(traits),
        "System.Single" => traits => IsStrict(traits) ? new VisibleRule<float>((a, b) => SameWithSign(a, b), value => HashOf(value)) : new NumberRule<float>(traits),
        "System.Double" => traits => IsStrict(traits) ? new VisibleRule<double>(SameWithSign, HashOf) : new NumberRule<double>(traits),
        "System.Decimal" => traits => IsStrict(traits) ? Visible<decimal>(Bits.Equal) : new NumberRule<decimal>(traits),
        "System.Boolean" => _ => new PlainRule<bool>(),
        "System.Char" => _ => new PlainRule<char>(),
        "System.String" => _ => new PlainRule<string>(),
        "System.Guid" => _ => new PlainRule<Guid>(),
        "System.TimeSpan" => _ => new PlainRule<TimeSpan>(),
        "System.Version" => _ => new PlainRule<Version>(),
        "System.DateTime" => traits => IsStrict(traits) ? Visible<DateTime>((a, b) => a == b && a.Kind == b.Kind) : new PlainRule<DateTime>(),
        "System.DateTimeOffset" => traits => IsStrict(traits) ? Visible<DateTimeOffset>((a, b) => a.EqualsExact(b)) : new PlainRule<DateTimeOffset>(),
#if NET
        "System.Int128" => traits => new NumberRule<Int128>(traits),
        "System.UInt128" => traits => new NumberRule<UInt128>(traits),
        "System.Half" => traits => IsStrict(traits) ? Visible<Half>((a, b) => SameWithSign((double)a, (double)b)) : new NumberRule<Half>(traits),
        "System.DateOnly" => _ => new PlainRule<DateOnly>(),
        "System.TimeOnly" => _ => new PlainRule<TimeOnly>(),
#else
        "System.Int128" or "System.UInt128" or "System.Half" or "System.DateOnly" or "System.TimeOnly" when Runtime.CanReflect => _ => (Rule)Runtime.New(typeof(PlainRule<>), [type]),
#endif
        _ => null,
    };

    private static bool IsStrict(Traits traits) => (traits & Traits.Strict) != 0;

    private static VisibleRule<T> Visible<T>(Func<T, T, bool> equal) => new(equal, value => value!.GetHashCode());

    private static bool SameWithSign(double a, double b) => a == b ? BitConverter.DoubleToInt64Bits(a) == BitConverter.DoubleToInt64Bits(b) : double.IsNaN(a) && double.IsNaN(b);

    // On .NET Framework, each NaN has a hash of its own.
    private static int HashOf(double value) => double.IsNaN(value) ? -1 : value.GetHashCode();

    private static bool SameText(Uri a, Uri b) => a.OriginalString == b.OriginalString && a.IsAbsoluteUri == b.IsAbsoluteUri;
}
