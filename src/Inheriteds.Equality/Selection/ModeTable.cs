using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Selection;

/// <summary>Makes the modes, and gives each the factory. So a rule can ask its mode for the rules of what it holds, and know nothing of how they are picked.</summary>
internal static class ModeTable
{
    private static readonly Mode?[] s_all = new Mode?[Mode.Count];

    public static Mode Deep => Of(Traits.IgnoreType);

    public static Traits TraitsOf(bool shallow, bool unordered, bool ignoreType) =>
        (shallow ? Traits.Shallow : 0) | (ignoreType ? Traits.IgnoreType : 0) | (unordered ? Traits.Unordered | Traits.UnorderedInside : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DeclaredRule<T> For<T>(Traits traits) => Mode.Known<T>(traits) ?? Of(traits).For<T>();

    private static Mode Of(Traits traits) =>
        s_all[(int)traits] ?? Interlocked.CompareExchange(ref s_all[(int)traits], new FactoryMode(traits), null) ?? s_all[(int)traits]!;

    private sealed class FactoryMode(Traits traits) : Mode(traits)
    {
        public override Mode With(Traits others) => Of(others);

        protected override Rule Create(object sample) => RuleFactory.Create(sample, this);
    }
}
