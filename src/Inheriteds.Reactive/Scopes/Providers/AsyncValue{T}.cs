namespace Inheriteds.Reactive;

/// <summary>The state of something that loads: under way, loaded or failed. The last value stays while it reloads, and after a failure.</summary>
public sealed class AsyncValue<T>
{
    internal AsyncValue(bool isLoading, bool hasValue, T? value, Exception? error, bool isFromEarlierInput = false) =>
        (IsLoading, HasValue, Value, Error, IsFromEarlierInput) = (isLoading, hasValue, value, error, hasValue && isFromEarlierInput);

    /// <summary>A load is under way, or is waiting out its debounce.</summary>
    public bool IsLoading { get; }

    /// <summary>A load has succeeded, the last one or an earlier.</summary>
    public bool HasValue { get; }

    /// <summary>What the last successful load gave, or the default if there has been none.</summary>
    public T? Value { get; }

    /// <summary>
    /// <see cref="Value"/> was loaded for an earlier input, such as the last user, rather than being refreshed for the present one.
    /// A view that must not show it tests this first.
    /// </summary>
    public bool IsFromEarlierInput { get; }

    /// <summary>Why the last load failed. It is cleared when the next begins.</summary>
    public Exception? Error { get; }

    /// <summary>Picks what a view shows.</summary>
    /// <param name="loading">For a load with no value to show meanwhile.</param>
    /// <param name="value">For a value, also while it reloads: <see cref="IsLoading"/> tells.</param>
    /// <param name="error">For a failed load.</param>
    public TResult Match<TResult>(Func<TResult> loading, Func<T, TResult> value, Func<Exception, TResult> error)
    {
        ArgumentNullException.ThrowIfNull(loading);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(error);
        return Error is not null ? error(Error) : HasValue ? value(Value!) : loading();
    }

    /// <summary>The state, with its value or its error's message.</summary>
    public override string ToString() =>
        Match(() => "Loading", value => IsLoading ? $"Reloading({value})" : $"Loaded({value})", error => $"Failed({error.Message})");

    internal AsyncValue<T> Reloading(bool isNewInput = false) => With(isLoading: true, error: null, isNewInput);

    internal AsyncValue<T> Failed(Exception error, bool isNewInput = false) => With(isLoading: false, error, isNewInput);

    // The same instance if nothing differs, so that nobody is told.
    private AsyncValue<T> With(bool isLoading, Exception? error, bool isNewInput) =>
        isLoading == IsLoading && error == Error && (IsFromEarlierInput || !isNewInput || !HasValue)
            ? this
            : new(isLoading, HasValue, Value, error, IsFromEarlierInput || isNewInput);
}
