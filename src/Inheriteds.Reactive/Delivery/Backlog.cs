namespace Inheriteds.Reactive.Delivery;

/// <summary>Holds the latest parcel of each provider, in commit order, while subscribers are too far behind for more.</summary>
internal sealed class Backlog
{
    private readonly LinkedList<Parcel> _parcels = [];
    private readonly Dictionary<object, LinkedListNode<Parcel>> _latest = [];
    private readonly List<Parcel> _barriers = [];

    public void Add(Parcel commit)
    {
        for (Parcel? parcel = commit, next; parcel is not null; parcel = next)
        {
            next = parcel.Next;
            parcel.Next = null;
            parcel.Version = commit.Version;
            parcel.Cause = commit.Cause;
            parcel.WriterId = commit.WriterId;
            parcel.FollowsGap = true;
            Keep(parcel);
        }
    }

    /// <summary>Empties the backlog. Each parcel now stands as a commit of its own.</summary>
    public Parcel[] Flush()
    {
        Parcel[] all = [.. _parcels, .. _barriers];
        _parcels.Clear();
        _latest.Clear();
        _barriers.Clear();
        return all;
    }

    private void Keep(Parcel parcel)
    {
        if (parcel.IsBarrier)
        {
            _barriers.Add(parcel);
        }
        else if (parcel.MergeKey is not { } key)
        {
            _parcels.AddLast(parcel);
        }
        else if (_latest.TryGetValue(key, out var place))
        {
            _parcels.Remove(place);
            place.Value = parcel;
            _parcels.AddLast(place);
        }
        else
        {
            _latest.Add(key, _parcels.AddLast(parcel));
        }
    }
}
