using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>An expression's read of a whole value.</summary>
internal class ReadEdge(Node source, Node target) : Edge(source, target)
{
    private int _seenRevision;
    private bool _sawValue;
    private bool _sawFailure;
    private bool _wasAbsent;
    private bool _readsAbsence;

    /// <summary>It was read by a run that succeeded, so it outlasts runs that fail before reaching it.</summary>
    public bool IsProven { get; set; }

    public sealed override bool IsMissing => !Source.HasValue && !_readsAbsence;

    /// <param name="readsAbsence">The expression has an answer for a missing source. Otherwise it keeps its value and waits.</param>
    public void OnRead(bool readsAbsence)
    {
        (_readsAbsence, _seenRevision, _sawValue, _sawFailure, IsSuspect) = (readsAbsence, Source.Revision, Source.HasValue, Source.Failure is not null, false);
        IsPlain = !readsAbsence && _sawValue && !_sawFailure && !_wasAbsent && GetType() == typeof(ReadEdge);
    }

    /// <summary>The same, for a plain edge whose source has a good value again.</summary>
    public void OnReadAgain(int revision) => _seenRevision = revision;

    public sealed override void Feed()
    {
        if (_wasAbsent || !_sawValue || !Source.HasValue)
        {
            (_wasAbsent, IsPlain) = (!Source.HasValue, false);
            Target.OnGapMayHaveChanged();
        }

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
