using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>Something that a collection holds besides its items: a grouping's key, a page number, a key comparer.</summary>
internal sealed record StateMember(string Name, Func<object, object?> Read, Rule<object?> Rule);

/// <summary>What one mode makes of one type of collection, whatever the type of its items.</summary>
internal sealed class CollectionShape
{
    public required Kind Kind { get; init; }

    public required Storage Storage { get; init; }

    public required StateMember[] State { get; init; }

    public required bool Ordered { get; init; }

    public required bool IsMap { get; init; }

    /// <summary>Whether it knows its size, and so cannot be endless.</summary>
    public required bool Counted { get; init; }

    /// <summary>The default value of a struct that throws when its default is read.</summary>
    public required object? Unset { get; init; }

    public Kind UnsetKind => Kind.Name is Type ? new(Kind.Unset.Name, Kind.Name) : Kind.Unset;

    public Part[] StateOf(object collection) => State.Length == 0 ? [] : Array.ConvertAll(State, member => new Part(member.Read(collection), member.Rule, member.Name));

    public bool StateEqual(object a, object b, ref Budget budget)
    {
        foreach (var member in State)
        {
            if (!member.Rule.Equal(member.Read(a), member.Read(b), ref budget))
            {
                return false;
            }
        }

        return true;
    }

    public ulong StateHash(object collection, ref Budget budget)
    {
        var hash = Kind.Hash;
        foreach (var member in State)
        {
            hash = Hashing.Combine(hash, member.Rule.Hash(member.Read(collection), ref budget));
        }

        return hash;
    }
}
