using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>
/// The origins of a root's latest changes, kept while a root that mirrors it is traced. A change may reach the mirror
/// on any thread, whose stack says nothing of the writer.
/// </summary>
internal sealed class OriginLog : ICommitObserver
{
    private const int Capacity = 256;

    private readonly Queue<Entry> _entries = new();
    private int _readers;

    public static void Open(Store store) => store.Inbox.Post(() =>
    {
        if (Of(store) is not { } log)
        {
            store.Observers = [log = new OriginLog(), .. store.Observers];
        }

        log._readers++;
    });

    public static void Close(Store store) => store.Inbox.Post(() =>
    {
        if (Of(store) is { } log && --log._readers == 0)
        {
            store.Observers = Array.FindAll(store.Observers, observer => observer != log);
        }
    });

    /// <summary>The change that gave the node its value at that version, if it is still known. Any thread may ask.</summary>
    public static (Origin? Origin, bool WasWritten) Find(Store store, Node node, long version)
    {
        if (Of(store) is not { } log)
        {
            return default;
        }

        lock (log._entries)
        {
            return log._entries.LastOrDefault(entry => entry.Version <= version && entry.WasWritten.ContainsKey(node)) is { } found ? (found.Origin, found.WasWritten[node]) : default;
        }
    }

    public void OnCommitting(Store store) => StandardError.Sink.Guard(Note, store, ErrorStage.Extension);

    private static OriginLog? Of(Store store) => store.Observers.OfType<OriginLog>().FirstOrDefault();

    private void Note(Store store)
    {
        var changed = Survey.Touched(store.Graph).Where(node => node is { HasChanged: true, IsAuxiliary: false }).ToDictionary(node => node, node => node.Written != Written.No);
        if (changed.Count == 0)
        {
            return;
        }

        var entry = new Entry(store.Clock.NextVersion, changed.ContainsValue(true) ? Origin.Here(store) : null, changed);
        lock (_entries)
        {
            _entries.Enqueue(entry);
            if (_entries.Count > Capacity)
            {
                _entries.Dequeue();
            }
        }
    }

    private sealed record Entry(long Version, Origin? Origin, Dictionary<Node, bool> WasWritten);
}
