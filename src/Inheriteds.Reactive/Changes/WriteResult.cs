namespace Inheriteds.Reactive.Changes;

internal enum WriteResult
{
    Unchanged,

    Changed,

    /// <summary>The node has been retired, so nothing was written.</summary>
    Ended,
}
