using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Inheriteds.Reactive.Hosting;

/// <summary>Reads streams with <c>await foreach</c>.</summary>
public static class ObservableReading
{
    /// <summary>Subscribes while it is enumerated, and keeps the latest 64 unread values. A slow reader never holds up a writer.</summary>
    /// <param name="source">A provider, or any observable. Its error is thrown after the values before it.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    public static IAsyncEnumerable<T> ReadAllAsync<T>(this IObservable<T> source, CancellationToken cancellationToken = default) =>
        source.ReadAllAsync(capacity: 64, cancellationToken);

    /// <summary>Subscribes while it is enumerated. A slow reader never holds up a writer: it loses the oldest values, and always gets the latest.</summary>
    /// <param name="source">A provider, or any observable. Its error is thrown after the values before it.</param>
    /// <param name="capacity">How many unread values are kept.</param>
    /// <param name="cancellationToken">Ends the reading.</param>
    public static IAsyncEnumerable<T> ReadAllAsync<T>(this IObservable<T> source, int capacity, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, 1);
        return Read(source, capacity, cancellationToken);
    }

    private static async IAsyncEnumerable<T> Read<T>(IObservable<T> source, int capacity, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var buffer = Channel.CreateBounded<T>(new BoundedChannelOptions(capacity) { FullMode = BoundedChannelFullMode.DropOldest, SingleReader = true });
        using var subscription = source.Subscribe(value => buffer.Writer.TryWrite(value), error => buffer.Writer.TryComplete(error), () => buffer.Writer.TryComplete());
        await foreach (var value in buffer.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
        {
            cancellationToken.ThrowIfCancellationRequested();
            yield return value;
        }
    }
}
