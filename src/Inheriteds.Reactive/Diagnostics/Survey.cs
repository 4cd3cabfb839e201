using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Takes a snapshot, under the gate. It runs no user code: values become text later.</summary>
internal sealed class Survey
{
    private readonly Dictionary<InheritedScope, ScopeSnapshot> _done = [];
    private readonly Dictionary<InheritedScope, List<ScopeSnapshot>> _children = [];

    /// <summary>The nodes that the change under way wrote or recomputed, in that order.</summary>
    public static List<Node> Touched(Graph graph) => [.. Enumerable.Range(0, graph.Touched.Count).Select(index => graph.Touched[index])];

    /// <summary>The providers that a node reads, looking through the auxiliary nodes between.</summary>
    public static List<InheritedObjectProvider> SourcesOf(Node node, bool changedOnly)
    {
        List<InheritedObjectProvider> found = [];
        HashSet<Node> seen = [node];
        var pending = new Queue<Node>([node]);
        while (pending.TryDequeue(out var next))
        {
            foreach (var source in next.Sources.Select(edge => edge.Source).Where(source => (!changedOnly || source.HasChanged || source is SelectiveNode) && seen.Add(source)))
            {
                if (ProviderOf(source) is { } provider)
                {
                    found.Add(provider);
                }
                else
                {
                    pending.Enqueue(source);
                }
            }
        }

        return found;
    }

    /// <summary>The provider whose value the node holds or mirrors, if any.</summary>
    public static InheritedObjectProvider? ProviderOf(Node node) =>
        node.IsAuxiliary ? null : node.Owner as InheritedObjectProvider ?? (node.Owner as Bridge)?.Provider;

    public ScopeSnapshot Of(InheritedScope top)
    {
        foreach (var scope in top.Subtree())
        {
            var snapshot = _done[scope] = new ScopeSnapshot
            {
                Name = scope.Name,
                Children = (_children[scope] = []).AsReadOnly(),
                Providers =
                [
                    .. scope.Providers.InOrder().Select(provider => Describe(provider, provider.Node!, isBridge: false)),
                    .. scope.Registrations.OfType<Bridge>().Select(bridge => Describe(bridge.Provider, bridge.Node, isBridge: true)),
                    .. from found in scope.WholeBridge?.Shown ?? []
                       where scope.RegistrationOf(found.Slot) is null
                       orderby found.Provider.Name
                       select new ProviderSnapshot(found.Provider) { HasValue = true, Value = found.Node.ReadBoxed(), IsBridge = true },
                ],
            };
            if (scope != top)
            {
                _children[scope.Parent!].Add(snapshot);
            }
        }

        return _done[top];
    }

    private static ProviderSnapshot Describe(InheritedObjectProvider provider, Node node, bool isBridge) => new(provider)
    {
        HasValue = node.HasValue,
        Value = node.BoxedCommitted,
        IsBridge = isBridge,
        Dependencies = SourcesOf(node, changedOnly: false),
        SubscriberCount = SubscribersOf(node),
    };

    private static int SubscribersOf(Node node)
    {
        var count = 0;
        HashSet<Node> seen = [];
        var pending = new Queue<Node>([node]);
        while (pending.TryDequeue(out var next))
        {
            count += next.SubscriberCount;
            for (var edge = next.FirstDependent; edge is not null; edge = edge.Next)
            {
                if (edge.Target.IsAuxiliary && seen.Add(edge.Target))
                {
                    pending.Enqueue(edge.Target);
                }
            }
        }

        return count;
    }
}
