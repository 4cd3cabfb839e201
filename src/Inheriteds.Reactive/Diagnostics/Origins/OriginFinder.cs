using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Outside;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>Tells one observer of a root where its changes come from, be that another root. Guarded by the gate.</summary>
internal sealed class OriginFinder(InheritedScope scope)
{
    private Store[] _followed = [];

    /// <summary>Whether a caller wrote the node, or the original that it mirrors.</summary>
    public static bool WasWritten(Node node) => node.HasChanged && (node.Written != Written.No || InOriginal(node).WasWritten);

    /// <summary>The origin of the settled change, or null if no caller wrote.</summary>
    public Origin? Find()
    {
        var changed = Survey.Touched(scope.Store.Graph).FindAll(node => node.HasChanged);
        return changed.Exists(node => node.Written != Written.No)
            ? Origin.Here(scope.Store)
            : changed.Select(node => InOriginal(node).Origin).FirstOrDefault(origin => origin is not null);
    }

    /// <summary>Has the roots that are mirrored by now keep their origins. Call it at first, and with each commit.</summary>
    public void Follow() => Follow([.. scope.Tree.Upstreams.Sources]);

    public void Stop() => Follow([]);

    private static (Origin? Origin, bool WasWritten) InOriginal(Node node) =>
        node is IMirror { Shown: var (source, original, version) } ? OriginLog.Find(source, original, version) : default;

    private void Follow(Store[] sources)
    {
        Array.ForEach([.. sources.Except(_followed)], OriginLog.Open);
        Array.ForEach([.. _followed.Except(sources)], OriginLog.Close);
        _followed = sources;
    }
}
