using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Holds an expression back for something that is on its way, or for a load that has failed. Neither is the expression's own error.</summary>
internal sealed class LoadWait(Exception exception) : Failure(exception)
{
    public bool IsLoading { get; init; }

    /// <summary>What it waits for still has a value of some time.</summary>
    public bool HasValue { get; init; }

    /// <summary>The state of what it waits for, if that is only being refreshed and may well come back the same.</summary>
    public object? Refreshed { get; init; }

    public static LoadWait For<T>(AsyncValue<T> state, string name) =>
        new(state.Error ?? new InvalidOperationException(
            $"{name} is still loading, so this expression has no value yet. Loaded is for the input of ProvideAsync, and for Listen and Observe, " +
            "which wait. Elsewhere, read the AsyncValue with Of, and use Match."))
        {
            IsLoading = state.IsLoading,
            HasValue = state.HasValue,
            Refreshed = state.HasValue && !state.IsFromEarlierInput ? state : null,
        };

    public static LoadWait ForCatchingUp() =>
        new(new InvalidOperationException("The other providers of that root have yet to catch up with this one. Let this exception pass, and the expression runs again."))
        {
            IsLoading = true,
            IsMomentary = true,
        };

    public static LoadWait ForFirstEmission() =>
        new(new InvalidOperationException(
            "The observable is not one of this root's streams, so it is subscribed to after the run, and has no value yet. " +
            "Read it with Latest, which takes an initial value."))
        {
            IsLoading = true,
        };
}
