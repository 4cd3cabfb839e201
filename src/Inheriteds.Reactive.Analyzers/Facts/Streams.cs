namespace Inheriteds.Reactive.Analyzers.Facts;

internal static class Streams
{
    /// <summary>Whether a value is surely a provider or one of the store's streams. A plain <c>IObservable</c> from elsewhere may be, and is not counted.</summary>
    public static bool IsStoreStream(this IOperation? value) => value.Bare() switch
    {
        { Type: var type } when type.IsProvider() => true,
        ILocalReferenceOperation local => Variables.Around(local).ValueOf(local).IsStoreStream(),
        IPropertyReferenceOperation { Property: { Name: "Changes" or "CanUndoStream" or "CanRedoStream" } property } => property.IsOurs() && !property.ContainingType.IsOurs("InheritedHub") && property.Type.IsObservable(),
        IInvocationOperation { TargetMethod: var method } call when method.IsOurs() && method.ReturnType.IsObservable() =>
            !method.ExtendsObservables() || call.Receiver().IsStoreStream(),
        _ => false,
    };

    /// <summary>Whether it is a store's stream, or follows one through Rx operators that neither end it nor put off subscribing to it.</summary>
    public static bool FollowsStore(this IOperation? value) => value.IsStoreStream() || value.Bare() switch
    {
        ILocalReferenceOperation local => Variables.Around(local).ValueOf(local).FollowsStore(),
        IInvocationOperation { TargetMethod: { Name: "Select" or "Where" or "DistinctUntilChanged" or "Skip" or "SkipWhile" or "Do" or "AsObservable" or "OfType" } method } call =>
            method.IsRx() && call.Receiver().FollowsStore(),
        _ => false,
    };

    public static bool ExtendsObservables(this IMethodSymbol method) => method.IsExtensionMethod && method.Parameters[0].Type.IsObservable();

    /// <summary>Whether the call subscribes to what it is called on.</summary>
    public static bool Subscribes(this IInvocationOperation call) => call.TargetMethod switch
    {
        { Name: "Subscribe" } method => method.IsOurs() || method.IsIn("System"),
        { Name: "ToBindable" or "ToTwoWayBindable" or "ToBindableList" or "ToCommand" or "WhenMatches" } method => method.IsOurs(),
        _ => false,
    };
}
