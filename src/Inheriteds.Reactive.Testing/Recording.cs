namespace Inheriteds.Reactive.Testing;

/// <summary>Starts a <see cref="Recorder{T}"/>.</summary>
public static class Recording
{
    /// <summary>Subscribes now, and keeps what the stream emits.</summary>
    public static Recorder<T> Record<T>(this IObservable<T> source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new Recorder<T>(source);
    }
}
