namespace Inheriteds.Reactive;

/// <summary>The state of something that loads: under way, loaded or failed. The last value stays while it reloads, and after a failure.</summary>
public sealed class AsyncValue<T>
{
    internal AsyncValue(bool isLoading, bool hasValue, T? value, Exception? error) =>
        (IsLoading, HasValue, Value, Error) = (isLoading, hasValue, value, error);

    /// <summary>A load is under way, or is waiting out its debounce.</summary>
    public bool IsLoading { get; }

    /// <summary>A load has succeeded, the last one or an earlier.</summary>
    public bool HasValue { get; }

    /// <summary>What the last successful load gave, or the default if there has been none.</summary>
    public T? Value { get; }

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

    internal AsyncValue<T> Reloading() => IsLoading ? this : new(isLoading: true, HasValue, Value, error: null);

    internal AsyncValue<T> Failed(Exception error) => new(isLoading: false, HasValue, Value, error);
}
