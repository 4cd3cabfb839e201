using Inheriteds.Equality;

namespace Inheriteds.Reactive.Queries.Entries;

/// <summary>A value with its states. States are compared by reference, so each is made once, and nobody is told twice.</summary>
internal sealed class Shown<T>(T value)
{
    private AsyncValue<T>? _loaded;
    private AsyncValue<T>? _reloading;
    private AsyncValue<T>? _failed;

    /// <summary>What stands for no value.</summary>
    public static AsyncValue<T> Loading { get; } = AsyncValue.Loading<T>();

    public T Value => value;

    public AsyncValue<T> Loaded => _loaded ?? Keep(ref _loaded, AsyncValue.Loaded(value));

    public AsyncValue<T> Reloading => _reloading ?? Keep(ref _reloading, AsyncValue.Reloading(value));

    public AsyncValue<T> Failed(Exception error) => _failed is { } failed && failed.Error == error ? failed : _failed = AsyncValue.Failed(error, value);

    /// <summary>
    /// The earlier instance if it holds the same, so that a refetch which brings no news wakes no selector.
    /// It is Exact in every root: an entity that equals by its id alone must not hide what the server changed.
    /// </summary>
    public Shown<T> OrSame(Shown<T>? earlier)
    {
        try
        {
            return earlier is not null && (earlier == this || EqualoneComparer.Exact<T>().Equals(earlier.Value, value)) ? earlier : this;
        }
        catch (Exception)
        {
            // Sharing only saves work, and in doubt the values differ.
            return this;
        }
    }

    private static AsyncValue<T> Keep(ref AsyncValue<T>? place, AsyncValue<T> state) => Interlocked.CompareExchange(ref place, state, null) ?? state;
}
