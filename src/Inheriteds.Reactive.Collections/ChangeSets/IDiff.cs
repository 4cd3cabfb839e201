namespace Inheriteds.Reactive.Collections.ChangeSets;

/// <summary>
/// Works out one subscriber's change sets, each against the last state that it was given. An item that is replaced by an equal one
/// raises nothing, so later changes must name the instance that the subscriber still holds: DynamicData finds items by their own Equals.
/// </summary>
internal interface IDiff<in T, out TChanges>
{
    /// <summary>If it throws, the state is passed over.</summary>
    TChanges AdvanceTo(T state);
}
