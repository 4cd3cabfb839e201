using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Members;

/// <summary>Tuples, pairs and anonymous types: nameless types, which <c>ignoreType</c> lets equal others of the same form.</summary>
internal static class TupleRules
{
    private static readonly Kind s_tuple = new("tuple");
    private static readonly Kind s_pair = new("pair");

    public static Rule? For(Type type, Mode mode)
    {
        if (type == typeof(DictionaryEntry) || Runtime.Is(type, typeof(KeyValuePair<,>)))
        {
            return Runtime.CanReflect ? ByFields(type, s_pair, mode) : BoxedPair(type, mode);
        }

        if (type.Namespace == "System" && type.Name.Split('`')[0] is "Tuple" or "ValueTuple" && Origin.IsFramework(type))
        {
            return Runtime.CanReflect ? ByFields(type, s_tuple, mode) : BoxedTuple(type, mode);
        }

        return Runtime.CanReflect && type.Name.StartsWith("<>f__AnonymousType", StringComparison.Ordinal)
            ? ByFields(type, new("anonymous", string.Join(',', Runtime.FieldsOf(type).Select(FieldNames.Of))), mode)
            : null;
    }

    /// <summary>Reads a boxed pair whose type arguments are unknown. Null if the runtime cannot.</summary>
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(KeyValuePair<,>))]
    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(DictionaryEntry))]
    public static Func<object, KeyValuePair<object?, object?>>? PairReader(Type type) =>
        Runtime.Property(type, "Key") is { } key && Runtime.Property(type, "Value") is { } value ? pair => new(key.GetValue(pair), value.GetValue(pair)) : null;

    private static Rule ByFields(Type type, Kind family, Mode mode) => FieldsRule.For(type, mode, Runtime.FieldsOf(type), kind: mode.KindOf(type, family));

    private static MembersRule<object>? BoxedPair(Type type, Mode mode) => PairReader(type) is not { } read ? null
        : new(mode.KindOf(type, s_pair), mode, (a, b, ref walk) =>
        {
            var (left, right) = (read(a), read(b));
            return walk.Member("Key", left.Key, right.Key) && walk.Member("Value", left.Value, right.Value);
        });

#if NETSTANDARD
    // There is no ITuple to read it through.
    private static Rule BoxedTuple(Type type, Mode mode) => Leaves.LeafRules.Unseen(type, mode.Traits);
#else
    private static MembersRule<object> BoxedTuple(Type type, Mode mode) => new(mode.KindOf(type, s_tuple), mode, WalkTuple);

    private static bool WalkTuple(object a, object b, ref EqualoneWalk walk)
    {
        var (left, right) = ((ITuple)a, (ITuple)b);
        for (var i = 0; i < left.Length; i++)
        {
            if (!walk.Member(walk.IsListing ? $"Item{i + 1}" : "", left[i], right[i]))
            {
                return false;
            }
        }

        return true;
    }
#endif
}
