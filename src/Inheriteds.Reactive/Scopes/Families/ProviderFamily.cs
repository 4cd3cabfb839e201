using System.ComponentModel;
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

    /// <summary>The key's stream, for an add-on that keeps state behind the family. It equals the plain one.</summary>
    /// <param name="key">The key.</param>
    /// <param name="peek">Gives the value that a subscriber would get first, for another root's expression, which subscribes only after its run. It must be pure.</param>
    /// <param name="onSubscribe">Called before each subscription, whether or not the member exists.</param>
    [EditorBrowsable(EditorBrowsableState.Advanced)]
    public IObservable<T> Observe(TKey key, Func<TKey, T> peek, Action<TKey> onSubscribe)
    {
        ArgumentNullException.ThrowIfNull(peek);
        ArgumentNullException.ThrowIfNull(onSubscribe);
        return new MemberStream<TKey, T>(_members, key, peek, onSubscribe);
    }

    /// <summary>Its name.</summary>
    public override string ToString() => _members.Name;
}
