namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>Fetches a key's value.</summary>
/// <param name="key">The key.</param>
/// <param name="earlier">Its confirmed value, or the default if it has none.</param>
/// <param name="token">Cancelled when the answer is no longer wanted.</param>
internal delegate Task<T> Fetcher<in TKey, T>(TKey key, T? earlier, CancellationToken token);

/// <summary>How a value grows by pages.</summary>
internal interface IPaging<in TKey, T>
{
    bool HasMore(T value);

    Task<T> FetchNext(TKey key, T value, CancellationToken token);

    /// <summary>Whether the page that follows one value also follows the other.</summary>
    bool EndAlike(T one, T other);

    T Append(T value, T page);
}
