namespace Inheriteds.Reactive;

/// <summary>Makes each state of an <see cref="AsyncValue{T}"/>, to provide to a view in a test or a preview with no load behind it.</summary>
public static class AsyncValue
{
    /// <summary>A first load, under way.</summary>
    public static AsyncValue<T> Loading<T>() => new(isLoading: true, hasValue: false, default, error: null);

    /// <summary>A load that has given <paramref name="value"/>.</summary>
    public static AsyncValue<T> Loaded<T>(T value) => new(isLoading: false, hasValue: true, value, error: null);

    /// <summary>A load under way, after one that gave <paramref name="value"/>.</summary>
    public static AsyncValue<T> Reloading<T>(T value) => Loaded(value).Reloading();

    /// <summary>A first load that has failed.</summary>
    public static AsyncValue<T> Failed<T>(Exception error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return Loading<T>().Failed(error);
    }

    /// <summary>A load that has failed, after one that gave <paramref name="value"/>.</summary>
    public static AsyncValue<T> Failed<T>(Exception error, T value)
    {
        ArgumentNullException.ThrowIfNull(error);
        return Loaded(value).Failed(error);
    }
}
