namespace Inheriteds.Reactive.Blazor;

/// <summary>Edits that are not yet in the store. They are replayed over the latest state, so another writer's change to other fields survives.</summary>
internal sealed class Draft<T>
    where T : notnull
{
    private readonly List<(string Path, Func<T, T> Apply)> _edits = [];

    // Every field of the form asks for the same replay.
    private (T State, T Edited)? _replayed;

    /// <summary>Adds an edit. One that cannot be applied throws here, and is not kept.</summary>
    public void Add(string path, Func<T, T> edit, T state)
    {
        var edited = edit(ApplyTo(state));

        // Typing replaces its own last edit. An earlier one stays, as those that followed may rest on it.
        if (_edits is [.., var last] && last.Path == path)
        {
            _edits.RemoveAt(_edits.Count - 1);
        }

        _edits.Add((path, edit));
        _replayed = (state, edited);
    }

    public T ApplyTo(T state)
    {
        if (_replayed is not { } replayed || !ReferenceEquals(replayed.State, state))
        {
            _replayed = replayed = (state, _edits.Aggregate(state, Replay));
        }

        return replayed.Edited;
    }

    public void Clear()
    {
        _edits.Clear();
        _replayed = null;
    }

    private static T Replay(T state, (string Path, Func<T, T> Apply) edit)
    {
        try
        {
            return edit.Apply(state);
        }
        catch (Exception gone) when (gone is ArgumentOutOfRangeException or IndexOutOfRangeException or KeyNotFoundException or InvalidOperationException)
        {
            // Another writer has removed the item that was edited, and its input has left the form.
            return state;
        }
    }
}
