using System.Reflection;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Members;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Objects;

/// <summary>Compares by their stored fields the records and structs whose equality no person wrote.</summary>
internal static class RecordRules
{
    public static Rule? For(object sample, Mode mode)
    {
        var type = sample.GetType();
        if (!Runtime.CanReflect)
        {
            return sample is Delegate or Type ? null : LeafRules.Unseen(type, mode.Traits);
        }

        if (Authorship.IsUnmarkedRecord(type))
        {
            return LeafRules.Unseen(type, mode.Traits);
        }

        if (Runtime.HidesFields(type))
        {
            return Authorship.HasOwnEquals(type) ? null : OpaqueRule.Instance;
        }

        if (type == typeof(object))
        {
            return null;
        }

        var generated = (sample as IEqualoneGenerated)?.Members;
        List<FieldInfo> fields = [];
        for (var level = type; level is not null; level = Runtime.BaseOf(level))
        {
            if (level == generated?.Type)
            {
                return FieldsRule.For(type, mode, [.. fields], generated.WalkBoxed);
            }

            // What a plain subclass adds to a generated type counts too, though its inherited Equals overlooks it.
            var byFields = Authorship.CompilerWroteEquals(level) || ((type.IsValueType || generated is not null) && !Authorship.DeclaresEquals(level));
            if (!byFields)
            {
                return level != type && Authorship.CompilerWroteEquals(type) && HandWritten(level) is { } inherited
                    ? FieldsRule.For(type, mode, [.. fields], inherited)
                    : null;
            }

            fields.InsertRange(0, Runtime.FieldsOf(level));
        }

        return FieldsRule.For(type, mode, [.. fields]);
    }

    /// <summary>The hand-written equality of a base record, as one nameless member.</summary>
    private static EqualoneWalker<object>? HandWritten(Type level)
    {
        if (Runtime.DeclaredMethod(level, nameof(Equals), level) is not { IsAbstract: false } equals)
        {
            return null;
        }

        var comparer = new ForeignRule<object>(new FunctionComparer<object>(
            FieldWalker.CallNonVirtually<Func<object, object, bool>>(equals),
            Authorship.HandWrittenHash(level) is { } hash ? FieldWalker.CallNonVirtually<Func<object, int>>(hash) : _ => 0));
        return (a, b, ref walk) => walk.Member("", a, b, comparer);
    }
}
