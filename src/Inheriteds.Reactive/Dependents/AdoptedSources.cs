using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>The nodes that stand for an expression's observables and notifiers, so that they outlast a run.</summary>
internal sealed class AdoptedSources(Node reader)
{
    private Dictionary<SourceKey, Node> _nodes = [];
    private bool _willPrune;

    public Node? Find(SourceKey key) => _nodes.GetValueOrDefault(key);

    public void Add(SourceKey key, Node source)
    {
        _nodes[key] = source;
        PruneLater();
    }

    /// <summary>Forgets those that are no longer read, once the change is decided.</summary>
    public void PruneLater()
    {
        if (!_willPrune)
        {
            _willPrune = true;
            reader.Graph.AfterSweep(Prune);
        }
    }

    private void Prune()
    {
        var read = reader.Sources.Select(edge => edge.Source).ToHashSet();
        _nodes = _nodes.Where(pair => read.Contains(pair.Value)).ToDictionary(pair => pair.Key, pair => pair.Value);
        _willPrune = false;
    }
}

/// <summary>What an expression's outside source is known by between runs: the very instance, or a key that is compared by value.</summary>
internal readonly record struct SourceKey(object Target, Type? ReadAs, bool IsInstance)
{
    public static SourceKey Instance(object target, Type? readAs) => new(target, readAs, IsInstance: true);

    public static SourceKey Named(object name) => new(name, null, IsInstance: false);

    public bool Equals(SourceKey other) =>
        IsInstance == other.IsInstance && ReadAs == other.ReadAs && (IsInstance ? ReferenceEquals(Target, other.Target) : Target.Equals(other.Target));

    public override int GetHashCode() => IsInstance ? RuntimeHelpers.GetHashCode(Target) : Target.GetHashCode();
}
