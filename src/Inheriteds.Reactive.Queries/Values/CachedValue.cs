namespace Inheriteds.Reactive.Queries;

/// <summary>An entry on its way from one query to another, as from a server to a browser.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Value">Its confirmed value, without the writes that are pending.</param>
/// <param name="Age">How long ago it was fetched. It is not a time, because two machines' clocks differ.</param>
public sealed record CachedValue<TKey, T>(TKey Key, T Value, TimeSpan Age);
