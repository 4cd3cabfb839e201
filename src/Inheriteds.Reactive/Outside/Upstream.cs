using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Outside;

/// <summary>
/// One root's mirrors of another's providers. They move together, one commit of the source at a time. The source's delivering
/// thread commits here, but never waits for this root's gate, loads or subscribers: one user must not be able to hold up the rest.
/// </summary>
internal sealed class Upstream(Store source, Store target, Action onUnused)
{
    // Replaced under the target's gate.
    private volatile IMirror[] _mirrors = [];

    // Only the source's delivering thread touches this.
    private bool _isPrompted;

    public Store Source => source;

    public Store Target => target;

    /// <summary>The source is shown whole, so the link stays while it has no mirror.</summary>
    public bool IsPinned { get; set; }

    public bool HasMirrors => _mirrors.Length > 0;

    public bool IsInUse => IsPinned || HasMirrors;

    /// <summary>Whether the source has committed something that a mirror has not applied.</summary>
    public bool Trails => Array.Exists(_mirrors, static mirror => mirror.NextVersion < long.MaxValue);

    public void Add(IMirror mirror) => _mirrors = [.. _mirrors, mirror];

    public void Remove(IMirror mirror)
    {
        _mirrors = Array.FindAll(_mirrors, other => other != mirror);
        if (!IsInUse)
        {
            onUnused();
        }
    }

    /// <summary>From the source's delivery: has the mirrors apply its commit, once all its subscribers have had it.</summary>
    public void Prompt()
    {
        if (!_isPrompted)
        {
            _isPrompted = true;
            source.Dispatcher.AfterCommit(Forward);
        }
    }

    /// <summary>Applies all that the source has committed, ahead of its delivery. The thread must hold no gate.</summary>
    public void CatchUp(bool waits)
    {
        if (HasMirrors)
        {
            target.Inbox.PostForeign(() => Apply(source.Clock.Version), waits);
        }
    }

    private void Forward()
    {
        _isPrompted = false;
        var version = source.Dispatcher.DeliveringVersion;
        target.Inbox.PostForeign(() =>
        {
            var round = ThreadContext.Current.Round;
            if (target.Feedback.AllowsMirroring(round) || source.Feedback.AllowsMirroring(round))
            {
                Apply(version);
            }
            else if (Array.Find(_mirrors, mirror => mirror.NextVersion <= version)?.Owner is { } owner)
            {
                owner.Report(target.Feedback.Explain(round, owner.Name), ErrorStage.Source);
            }
        });
    }

    private void Apply(long upTo)
    {
        while (Earliest() is var version && version <= upTo)
        {
            foreach (var mirror in _mirrors)
            {
                mirror.StageUpTo(version);
            }

            target.Commit(ThreadContext.Current);
        }
    }

    private long Earliest()
    {
        var earliest = long.MaxValue;
        foreach (var mirror in _mirrors)
        {
            earliest = Math.Min(earliest, mirror.NextVersion);
        }

        return earliest;
    }
}

/// <summary>A mirror of any type, as its <see cref="Upstream"/> sees it.</summary>
internal interface IMirror
{
    INodeOwner Owner { get; }

    /// <summary>What it mirrors, and the source's version that its staged value is from.</summary>
    (Store Source, Node Original, long Version) Shown { get; }

    /// <summary>The source's version of the next thing to apply, or <see cref="long.MaxValue"/> if there is none.</summary>
    long NextVersion { get; }

    void StageUpTo(long version);
}
