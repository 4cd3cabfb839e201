using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Members;

/// <summary>Compares a type member by member, through a walker that was generated at compile time or emitted at run time.</summary>
internal class MembersRule<T>(Kind kind, Mode mode, EqualoneWalker<T> walker) : ComparerRule<T>
{
    private readonly Mode _members = mode.Members;

    protected EqualoneWalker<T> Walker { get; set; } = walker;

    public sealed override bool Equal(T a, T b, ref Budget budget)
    {
        var entered = budget.Enter();
        var walk = new EqualoneWalk(ref budget, _members);
        var equal = entered && Walker(a, b, ref walk);
        walk.HandBack(ref budget);
        budget.Leave();
        return equal;
    }

    public sealed override ulong Hash(T value, ref Budget budget)
    {
        var entered = budget.Enter();
        var walk = new EqualoneWalk(ref budget, _members, kind.Hash);
        _ = entered && Walker(value, value, ref walk);
        walk.HandBack(ref budget);
        budget.Leave();
        return walk.Hash;
    }

    public sealed override Node Open(object value)
    {
        var budget = new Budget();
        List<Part> members = [];
        var walk = new EqualoneWalk(ref budget, _members, members);
        Walker((T)value, (T)value, ref walk);
        return new(kind, [.. members]);
    }
}
