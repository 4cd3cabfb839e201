using Inheriteds.Reactive.History;

namespace Inheriteds.Reactive;

/// <summary>A root's values at one time, which <see cref="TimeTravel"/> can go back to. It holds the values themselves, and no copies.</summary>
public sealed class RecordedState
{
    internal RecordedState(TimeTravel recorder) => Recorder = recorder;

    /// <summary>The name of the change that led to it, if <see cref="ScopeDiagnostics.Named"/> gave one.</summary>
    public string? Name { get; internal init; }

    /// <summary>The method that made that change, as in <see cref="ChangeTrace.Caller"/>.</summary>
    public string? Caller { get; internal init; }

    /// <summary>Each provider that the root owns, derived ones included, with its value. Parents' come before their children's.</summary>
    public IReadOnlyList<KeyValuePair<InheritedObjectProvider, object?>> Values { get; internal init; } = [];

    internal TimeTravel Recorder { get; }

    /// <summary>What is put back. The rest follows from it.</summary>
    internal Dictionary<InheritedObjectProvider, Moment> Moments { get; } = new(ReferenceEqualityComparer.Instance);
}
