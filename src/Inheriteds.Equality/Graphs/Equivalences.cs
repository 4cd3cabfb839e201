using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>
/// The objects that a walk takes to be equal, closed under transitivity (union-find). A pair need not be walked twice, nor one that follows from others:
/// if any of them turns out unequal, so does the whole. That ends cycles, and keeps the pairs walked fewer than the objects.
/// </summary>
internal sealed class Equivalences
{
    private readonly Dictionary<Identity, int> _ids = [];
    private readonly List<int> _parents = [];

    /// <summary>False if it was assumed already.</summary>
    public bool Assume(Identity a, Identity b)
    {
        var (left, right) = (Root(IdOf(a)), Root(IdOf(b)));
        _parents[Math.Max(left, right)] = Math.Min(left, right);
        return left != right;
    }

    private int IdOf(Identity identity)
    {
        if (!_ids.TryAdd(identity, _parents.Count))
        {
            return _ids[identity];
        }

        _parents.Add(_parents.Count);
        return _parents.Count - 1;
    }

    private int Root(int id)
    {
        while (_parents[id] != id)
        {
            id = _parents[id] = _parents[_parents[id]];
        }

        return id;
    }
}
