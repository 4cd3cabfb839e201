using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// One derived value for each key. A member is made on first use, shared by its subscribers and the expressions that read it,
/// and released after the last of them. Every member is thread-safe.
/// </summary>
public sealed class ProviderFamily<TKey, T>
{
    private readonly Family<TKey, T> _members;

    internal ProviderFamily(Family<TKey, T> members) => _members = members;

    /// <summary>How many members exist now.</summary>
    public int Count => _members.Count;

    /// <summary>The key's value and its changes. The stream costs nothing until it is subscribed to or read, and completes when the family's owner is disposed.</summary>
    public IObservable<T> Observe(TKey key) => new MemberStream<TKey, T>(_members, key);

    /// <summary>Its name.</summary>
    public override string ToString() => _members.Name;
}
