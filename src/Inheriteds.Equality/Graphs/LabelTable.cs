using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>Numbers labels from zero, equal ones alike.</summary>
internal sealed class LabelTable
{
    private readonly Dictionary<Key, int> _ids = [];

    public int IdOf(in Node node)
    {
        var key = new Key(node.Hash, node.Label);
        if (!_ids.TryGetValue(key, out var id))
        {
            _ids.Add(key, id = _ids.Count);
        }

        return id;
    }

    private readonly record struct Key(ulong Hash, object Label)
    {
        public override int GetHashCode() => Hashing.Fold(Hash);
    }
}
