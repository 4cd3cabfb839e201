namespace Inheriteds.Reactive.Scopes;

/// <summary>What a scope owns, oldest first. Each provider is its own list node. Guarded by the gate.</summary>
internal struct ProviderList
{
    private InheritedObjectProvider? _oldest;

    public InheritedObjectProvider? Newest { get; private set; }

    public int Count { get; private set; }

    public void Add(InheritedObjectProvider provider)
    {
        Join(Newest, provider);
        Newest = provider;
        Count++;
    }

    public void Remove(InheritedObjectProvider provider)
    {
        Join(provider.Neighbours.Older, provider.Neighbours.Newer);
        provider.Neighbours = default;
        Count--;
    }

    public readonly IEnumerable<InheritedObjectProvider> InOrder()
    {
        for (var provider = _oldest; provider is not null; provider = provider.Neighbours.Newer)
        {
            yield return provider;
        }
    }

    private void Join(InheritedObjectProvider? older, InheritedObjectProvider? newer)
    {
        older?.Neighbours = (older.Neighbours.Older, newer);
        newer?.Neighbours = (older, newer.Neighbours.Newer);
        _oldest = older is null ? newer : _oldest;
        Newest = newer is null ? older : Newest;
    }
}
