using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>An expression's read of a whole value.</summary>
internal class ReadEdge(Node source, Node target) : Edge(source, target)
{
    private int _seenRevision;
    private bool _sawValue;
    private bool _sawFailure;
    private bool _readsAbsence;

    public long UsedInRun { get; private set; }

    /// <summary>It was read by a run that succeeded, so it outlasts runs that fail before reaching it.</summary>
    public bool IsProven { get; set; }

    /// <param name="run">The run that reads.</param>
    /// <param name="readsAbsence">The expression has an answer for a missing source. Otherwise it keeps its value and waits.</param>
    public void OnRead(long run, bool readsAbsence)
    {
        (UsedInRun, _readsAbsence, _seenRevision, _sawValue) = (run, readsAbsence, Source.Revision, Source.HasValue);
        (IsSuspect, _sawFailure) = (false, Source.Failure is not null);
    }

    public sealed override void Feed()
    {
        if (_sawFailure || Source.Failure is not null)
        {
            Target.IsDirty = true;
        }
        else if (Source.HasValue != _sawValue)
        {
            Target.IsDirty |= Source.HasValue || _readsAbsence;
        }
        else if (Source.HasValue && Source.Revision != _seenRevision)
        {
            OnSourceChanged();
        }
    }

    protected virtual void OnSourceChanged() => Target.IsDirty = true;
}
