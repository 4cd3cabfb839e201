using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Modes;

/// <summary>Compares nullable value types without boxing them, where the runtime can build the rule.</summary>
internal static class NullableRules
{
    public static Rule<T>? For<T>(Mode mode) => Runtime.CanReflect && Nullable.GetUnderlyingType(typeof(T)) is { } value
        ? (Rule<T>)Runtime.New(typeof(NullableRule<>), [value], mode)
        : null;

    private sealed class NullableRule<T>(Mode mode) : Rule<T?>
        where T : struct
    {
        private readonly DeclaredRule<T> _value = mode.For<T>();

        public override bool Equal(T? a, T? b, ref Budget budget) =>
            a.HasValue == b.HasValue && (!a.HasValue || _value.Equal(a.GetValueOrDefault(), b.GetValueOrDefault(), ref budget));

        public override ulong Hash(T? value, ref Budget budget) => value is { } present ? _value.Hash(present, ref budget) : 0;

        public override Node Open(object value) => _value.Open(value);
    }
}
