using System.Diagnostics.CodeAnalysis;
using Inheriteds.Equality;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A family of any types, as its scope sees it.</summary>
internal interface IFamily
{
    /// <summary>Under the gate: ends the members and completes their streams.</summary>
    void RetireAll();
}

/// <summary>The members that exist now, by key. Guarded by the gate.</summary>
internal abstract class Family<TKey, T>(FamilyOptions options, IEqualityComparer<TKey>? keyComparer) : IFamily, IErrorSink, IEqualityComparer<ValueTuple<TKey>>
{
    private const int SmallCount = 64;

    private readonly IEqualityComparer<TKey> _keys = keyComparer ?? EqualoneComparer.Deep<TKey>(ignoreType: false);

    // The tuple lets a key be null.
    private Dictionary<ValueTuple<TKey>, FamilyMember<TKey, T>>? _members;
    private volatile int _count;
    private int _peak;

    public int Count => _count;

    public FamilyOptions Options => options;

    public abstract string Name { get; }

    /// <summary>Null for the parts of a provider that is not added yet.</summary>
    public abstract InheritedScope? Scope { get; }

    public abstract Store Store { get; }

    public abstract bool HasEnded { get; }

    protected IEnumerable<FamilyMember<TKey, T>> Members => _members?.Values ?? Enumerable.Empty<FamilyMember<TKey, T>>();

    /// <summary>The key's member. A new one runs in the change under way, and goes when that ends unless it has a user by then.</summary>
    public FamilyMember<TKey, T> Open(TKey key)
    {
        if (Find(key) is { } member)
        {
            return member;
        }

        (_members ??= new(this)).Add(new(key), member = new FamilyMember<TKey, T>(this, key));
        _peak = Math.Max(_peak, _count = _members.Count);
        (Scope!.Families ??= []).Add(this);
        member.Node = Store.Graph.Introduce(CreateNode(member));
        return member;
    }

    public void Remove(FamilyMember<TKey, T> member)
    {
        // A key that was edited after its use is no longer found by its hash.
        if (!_members!.Remove(new(member.Key)) || (_peak > SmallCount && _members.Count < _peak / 4))
        {
            _members = _members.Values.Where(other => other != member).DistinctBy(other => other.Key, _keys).ToDictionary(other => new ValueTuple<TKey>(other.Key), this);
            _peak = _members.Count;
        }

        _count = _members.Count;
        if (_count == 0)
        {
            Scope!.Families!.Remove(this);
        }
    }

    public void RetireAll()
    {
        foreach (var member in Members.ToArray())
        {
            Store.Graph.Retire(member.Node);
        }
    }

    /// <summary>From any thread: the key's value, if that can be had without making its member.</summary>
    public virtual bool TryPeek(TKey key, [MaybeNullWhen(false)] out T value)
    {
        value = default;
        return false;
    }

    public abstract void Report(Exception exception, ErrorStage stage);

    public bool Equals(ValueTuple<TKey> x, ValueTuple<TKey> y) => _keys.Equals(x.Item1, y.Item1);

    public int GetHashCode(ValueTuple<TKey> obj) => obj.Item1 is null ? 0 : _keys.GetHashCode(obj.Item1);

    protected FamilyMember<TKey, T>? Find(TKey key) => _members?.GetValueOrDefault(new(key));

    protected abstract StateNode<T> CreateNode(FamilyMember<TKey, T> member);
}
