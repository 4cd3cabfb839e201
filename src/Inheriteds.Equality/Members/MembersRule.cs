namespace Inheriteds.Equality;

/// <summary>Compares a type member by member, through a walker that was generated at compile time or emitted at run time.</summary>
internal sealed class MembersRule<T>(Kind kind, Mode mode, EqualoneWalker<T> walker) : Rule<T>
{
    private readonly Traits _members = mode.Members.Traits;

    public override bool Equal(T a, T b, ref Budget budget)
    {
        var walk = new EqualoneWalk(ref budget, _members);
        var equal = budget.Enter() && walker(a, b, ref walk);
        budget.Leave();
        return equal;
    }

    public override ulong Hash(T value, ref Budget budget)
    {
        var walk = new EqualoneWalk(ref budget, _members, kind.Hash);
        _ = budget.Enter() && walker(value, value, ref walk);
        budget.Leave();
        return walk.Hash;
    }

    public override Node Open(object value)
    {
        var budget = new Budget();
        List<Part> members = [];
        var walk = new EqualoneWalk(ref budget, _members, members);
        walker((T)value, (T)value, ref walk);
        return new(kind, [.. members]);
    }
}
