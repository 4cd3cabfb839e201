using System.Reflection;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Members;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Objects;

/// <summary>For <c>Exact</c>: a type with a hand-written <c>Equals</c> must satisfy that, and agree in every field too.</summary>
internal static class ExactRules
{
    public static Rule For(object sample, Mode mode)
    {
        var (type, generated) = (sample.GetType(), (sample as IEqualoneGenerated)?.Members);
        if (Runtime.HidesFields(type))
        {
            return OpaqueRule.Instance;
        }

        var own = LeafRules.Own(type, mode.Traits);
        return FieldsRule.For(type, mode, [.. FieldsOf(sample)], (a, b, ref walk) => walk.Boxed("", a, b, own) && generated?.WalkBoxed(a, b, ref walk) != false);
    }

    /// <summary>
    /// Whether a person wrote an <c>Equals</c> that may overlook state. The framework's scalars are trusted, since all that they overlook is caches;
    /// its generic types are not, since they pass the question on to what they hold.
    /// </summary>
    public static bool MayOverlook(object sample) =>
        Runtime.CanReflect && sample is not (Delegate or MemberInfo) && (sample.GetType().IsGenericType || !Origin.IsFramework(sample.GetType()))
        && LevelsOf(sample).Any(Authorship.PersonWroteEquals);

    /// <summary>The fields that no generated code speaks for, those of base types first.</summary>
    public static IEnumerable<FieldInfo> FieldsOf(object sample) => LevelsOf(sample).Reverse().SelectMany(Runtime.FieldsOf);

    private static IEnumerable<Type> LevelsOf(object sample) => Runtime.Lineage(sample.GetType()).TakeWhile(level => level != (sample as IEqualoneGenerated)?.Members.Type);
}
