using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Objects;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Selection;

namespace Inheriteds.Equality.Differences;

/// <summary>Finds what a hand-written <c>Equals</c> overlooked in two values that <c>Strict</c> calls equal.</summary>
internal static class Overlooked
{
    private const int MaxCandidates = 100;

    // Not strict, so that a decimal's scale or an offset inside such a type is no cause for a report.
    private const Traits Search = Traits.IgnoreType | Traits.Stored;

    public static string? Find<T>(T a, T b)
    {
        if (Plain<T>.Is || (!typeof(T).IsValueType && ReferenceEquals(a, b)) || !Runtime.CanReflect || !Reach<T>.MeetsOwnEquals)
        {
            return null;
        }

        try
        {
            return ModeTable.For<T>(Search).Equals(a, b) ? null : PathTo(a, b, PathStep.Root, MaxCandidates)?.Text(ValueText.Of);
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static PathStep? PathTo(object? a, object? b, PathStep from, int depth)
    {
        var any = ModeTable.For<object?>(Search);
        var found = PairWalk.Differences(new(any.AsPart(a), any.AsPart(b), from)).Where(Counts).Take(MaxCandidates).ToList();
        foreach (var pair in found)
        {
            // An edited item of a set, or an edited key, shows as one removed and one added.
            var partner = pair.Right.IsMissing && depth > 0
                ? found.Find(other => other.Left.IsMissing && other.Path!.IsBeside(pair.Path!) && ModeTable.For<object?>(Traits.Strict).Equals(other.Path.Key, pair.Path!.Key)).Path
                : null;
            if (partner is null)
            {
                return pair.Path;
            }

            if (PathTo(pair.Path!.Key, partner.Key, pair.Path, depth - 1) is { } inside)
            {
                return inside;
            }
        }

        return null;
    }

    // The walk goes by labels, and a rule may excuse a pair whose labels differ.
    private static bool Counts(Pair pair)
    {
        var budget = new Budget();
        return pair.Left.IsMissing || pair.Right.IsMissing || !pair.Left.Rule.EqualBoxed(pair.Left.Value, pair.Right.Value, ref budget) || budget.GaveUp;
    }

    /// <summary>False only if the declared types prove it: a type that is not sealed may stand for any other.</summary>
    private static bool MeetsOwnEquals(Type type, HashSet<Type> seen)
    {
        if (!seen.Add(type) || LeafRules.IsKnown(type) || OverlookedRule.IsTrusted(type))
        {
            return false;
        }

        Type[]? inside = type.IsArray ? [type.GetElementType()!]
            : !type.IsSealed ? null
            : Origin.IsFramework(type) ? type.GenericTypeArguments
            : Runtime.Lineage(type).Any(Authorship.PersonWroteEquals) ? null
            : [.. Runtime.Lineage(type).SelectMany(Runtime.FieldsOf).Select(field => field.FieldType)];

        // A generic type can nest itself in ever new ways, so the search has a limit.
        return inside is null || seen.Count > MaxCandidates || Array.Exists(inside, part => MeetsOwnEquals(part, seen));
    }

    private static class Reach<T>
    {
        public static readonly bool MeetsOwnEquals = Ask();

        private static bool Ask()
        {
            try
            {
                return Overlooked.MeetsOwnEquals(typeof(T), []);
            }
            catch (Exception)
            {
                return true;
            }
        }
    }
}
