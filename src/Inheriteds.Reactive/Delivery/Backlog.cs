namespace Inheriteds.Reactive.Delivery;

/// <summary>Holds the latest message of each provider, in commit order, while subscribers are too far behind for more.</summary>
internal sealed class Backlog
{
    private readonly LinkedList<Message> _messages = [];
    private readonly Dictionary<object, LinkedListNode<Message>> _latest = [];
    private readonly List<Message> _barriers = [];

    public void Add(Message commit)
    {
        for (Message? message = commit, next; message is not null; message = next)
        {
            next = message.Next;
            message.Next = null;
            message.Version = commit.Version;
            message.Round = commit.Round;
            message.IsForeign = commit.IsForeign;
            message.WriterId = commit.WriterId;
            message.FollowsGap = true;
            Keep(message);
        }
    }

    /// <summary>Empties the backlog. Each message now stands as a commit of its own.</summary>
    public Message[] Flush()
    {
        Message[] all = [.. _messages, .. _barriers];
        _messages.Clear();
        _latest.Clear();
        _barriers.Clear();
        return all;
    }

    private void Keep(Message message)
    {
        if (message.IsBarrier)
        {
            _barriers.Add(message);
        }
        else if (message.MergeKey is not { } key)
        {
            _messages.AddLast(message);
        }
        else if (_latest.TryGetValue(key, out var place))
        {
            _messages.Remove(place);
            place.Value = message;
            _messages.AddLast(place);
        }
        else
        {
            _latest.Add(key, _messages.AddLast(message));
        }
    }
}
