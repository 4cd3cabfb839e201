namespace Inheriteds.Reactive.Changes;

/// <summary>Sees every commit, which subscribers may not: they can skip ahead.</summary>
internal interface ICommitObserver
{
    /// <summary>
    /// Called on the writer's thread, under the gate, when the change has settled. The graph's touched nodes still
    /// have both values. It must not throw or write.
    /// </summary>
    void OnCommitting(Store store);
}
