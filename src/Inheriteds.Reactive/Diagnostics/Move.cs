using Inheriteds.Equality;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>What a change did to one provider. It is noted under the gate, and turned into text outside it, where user code may run.</summary>
internal sealed class Move
{
    private const int MaxDifferences = 20;

    private readonly InheritedObjectProvider _provider;
    private readonly List<InheritedObjectProvider> _causes;
    private readonly object? _before;
    private readonly object? _after;
    private readonly bool _hasChanged;
    private readonly Exception? _failure;

    private Move(Node node, InheritedObjectProvider provider, Exception? failure)
    {
        (_provider, _failure) = (provider, failure);
        (_before, _after, _hasChanged) = (node.BoxedCommitted, node.BoxedStaged, node.HasChanged);
        _causes = Survey.SourcesOf(node, changedOnly: true);
        WasWritten = OriginFinder.WasWritten(node);
        Scope = (node.Owner as Bridge)?.Scope ?? provider.Scope;
    }

    public bool WasWritten { get; }

    /// <summary>Where it happened, which for a bridge is not where the provider lives.</summary>
    public InheritedScope? Scope { get; }

    /// <summary>The moves of a settled change: what came from outside the graph, then what ran because of it.</summary>
    public static List<Move> AllIn(Graph graph)
    {
        var ran = graph.Evaluator.Ran ?? [];
        var followers = ran.Where(node => node.Written == Written.No).ToHashSet();
        var origins = Survey.Touched(graph).Where(node => node.HasChanged && !followers.Contains(node));
        var failures = graph.Evaluator.Failures.ToLookup(failure => failure.Node, failure => failure.Exception);
        return
        [
            .. from node in origins.Union(ran)
               let provider = Survey.ProviderOf(node)
               where provider is not null
               let move = new Move(node, provider, failures[node].FirstOrDefault())
               where move._failure is not null || ((move._hasChanged || move._causes.Count > 0) && !Plumbing.ServesComponent(provider))
               select move,
        ];
    }

    public ProviderTrace Describe() => new()
    {
        Name = _provider.Name,
        ScopeName = _provider.Scope?.Name ?? "",
        WasWritten = WasWritten,
        HasChanged = _hasChanged,
        Failure = _failure?.GetType().Name,
        Causes = [.. _causes.Select(cause => cause.Name)],
        Differences = _hasChanged ? Compare() : [],
    };

    private string[] Compare()
    {
        try
        {
            return [.. Equalone.Diff(_before, _after, MaxDifferences).Select(difference => Display.Safely(difference.ToString))];
        }
        catch (Exception exception)
        {
            return [Display.Failure(exception)];
        }
    }
}
