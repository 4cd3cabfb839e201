namespace Inheriteds.Reactive.Delivery;

/// <summary>Gathers the messages of the change under way.</summary>
internal struct MessageChain
{
    private Message? _first;

    // Null while there is only one.
    private Message? _last;
    private List<Message>? _closing;

    public void Add(Message message)
    {
        if (_first is null)
        {
            _first = message;
        }
        else
        {
            (_last ?? _first).Next = message;
            _last = message;
        }
    }

    /// <summary>Adds a message that goes after the change's values.</summary>
    public void AddLast(Message message) => (_closing ??= []).Add(message);

    /// <summary>Ends the change. Returns its messages as one commit, if it has any.</summary>
    public Message? Close()
    {
        if (_closing is not null)
        {
            foreach (var message in _closing)
            {
                Add(message);
            }
        }

        var commit = _first;
        (_first, _last, _closing) = (null, null, null);
        return commit;
    }
}
