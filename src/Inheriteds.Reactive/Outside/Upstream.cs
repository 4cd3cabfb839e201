using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>
/// One root's mirrors of another's providers. They move together, one commit of the source at a time. The source's delivering
/// thread commits here, but never waits for this root's gate, loads or subscribers: one user must not be able to hold up the rest.
/// </summary>
internal sealed class Upstream(Store source, Store target)
{
    // Guarded by the target's gate.
    private readonly List<IMirror> _mirrors = [];

    // What the commit that the source is delivering has brought so far. Only its delivering thread touches this.
    private List<(IMirror Mirror, Action Stage)>? _arrived;

    public Store Source => source;

    public Store Target => target;

    public int Count => _mirrors.Count;

    public void Add(IMirror mirror) => _mirrors.Add(mirror);

    public void Remove(IMirror mirror) => _mirrors.Remove(mirror);

    /// <summary>From the source's delivery: has <paramref name="stage"/> run in the change that mirrors that commit.</summary>
    public void Receive(IMirror mirror, Action stage)
    {
        if (_arrived is null)
        {
            _arrived = [];
            source.Dispatcher.AfterCommit(Forward);
        }

        _arrived.Add((mirror, stage));
    }

    /// <summary>Brings every mirror to the source's present state, ahead of the deliveries that are on their way. The thread must hold no gate.</summary>
    public void CatchUp(bool waits) => target.Inbox.PostForeign(StageLatest, waits);

    private void Forward()
    {
        var arrived = _arrived!;
        _arrived = null;
        target.Inbox.PostForeign(() =>
        {
            var thread = ThreadContext.Current;
            if (target.Feedback.AllowsMirroring(thread.Round) || source.Feedback.AllowsMirroring(thread.Round))
            {
                arrived.ForEach(static each => each.Stage());
                target.Commit(thread);
            }
            else
            {
                var owner = arrived[0].Mirror.Owner;
                owner.Report(target.Feedback.Explain(thread.Round, owner.Name), ErrorStage.Source);
            }
        });
    }

    private void StageLatest()
    {
        var version = source.Clock.ReadAll(_mirrors, static mirrors => mirrors.ForEach(static mirror => mirror.ReadLatest()));
        _mirrors.ForEach(mirror => mirror.StageLatest(version));
        target.Commit(ThreadContext.Current);
    }
}

/// <summary>A mirror of any type, as its <see cref="Upstream"/> sees it.</summary>
internal interface IMirror
{
    INodeOwner Owner { get; }

    /// <summary>Copies the original's committed value aside. It may be torn, and is read again until it is not.</summary>
    void ReadLatest();

    /// <summary>Stages that copy, which is the value at <paramref name="version"/>.</summary>
    void StageLatest(long version);
}
