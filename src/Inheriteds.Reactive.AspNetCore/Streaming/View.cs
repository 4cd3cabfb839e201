namespace Inheriteds.Reactive.AspNetCore.Streaming;

/// <summary>An endpoint's values as one root sees them, and a signal to look again.</summary>
internal sealed record View(InheritedDataProvider<object?[]> State, IObservable<object?[]> Changes)
{
    // One expression over them all, so that a batch is one state.
    public static View Open(ExposedValue[] values, InheritedScope scope)
    {
        var each = Array.ConvertAll(values, value => value.OpenIn(scope));
        var state = scope.Compute<object?[]>(context => Array.ConvertAll(each, context.Of), ReferenceEqualityComparer.Instance, "state to send");
        return new View(state, state);
    }
}
