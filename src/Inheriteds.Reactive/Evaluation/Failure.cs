using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>Why a node has no value for the present state. Those that it holds back share the very instance.</summary>
internal class Failure(Exception exception)
{
    private readonly ExceptionDispatchInfo _thrown = ExceptionDispatchInfo.Capture(exception);

    public Exception Exception => _thrown.SourceException;

    /// <summary>It ends before the caller's own call returns, so a reader with no value to keep meanwhile is let through.</summary>
    public bool IsMomentary { get; init; }

    [DoesNotReturn]
    public void Throw() => _thrown.Throw();
}
