namespace Inheriteds.Reactive.Blazor;

/// <summary>Gives each of a component's bound fields one instance. Blazor keys a field's messages and modified state by it.</summary>
internal sealed class Bindings
{
    private readonly Dictionary<Identity, Entry> _entries = [];

    public FieldBinding<TValue> For<TValue>(Delegate selector, Delegate update, object? key, Func<TValue> read, Action<TValue> write)
    {
        List<object?> parts = [typeof(TValue), key];
        var captures = Fields.AddIdentity(selector, parts) | Fields.AddIdentity(update, parts);
        var identity = new Identity(parts);
        if (!_entries.TryGetValue(identity, out var entry))
        {
            _entries[identity] = entry = new(new FieldBinding<TValue>(read, write), IsOneOfMany: captures || key is not null);
        }

        entry.IsUsed = true;
        var binding = (FieldBinding<TValue>)entry.Binding;
        binding.Renew(read, write);
        return binding;
    }

    /// <summary>The fields of rows come and go without limit, so one that a render has not asked for is over.</summary>
    public void DropUnused()
    {
        foreach (var (identity, entry) in _entries)
        {
            if (entry is { IsOneOfMany: true, IsUsed: false })
            {
                _entries.Remove(identity);
            }
        }
    }

    public void BeginRender()
    {
        foreach (var entry in _entries.Values)
        {
            entry.IsUsed = false;
        }
    }

    private sealed record Entry(object Binding, bool IsOneOfMany)
    {
        public bool IsUsed { get; set; }
    }

    private sealed class Identity(List<object?> parts) : IEquatable<Identity>
    {
        // Taken once, as a captured object may be mutable.
        private readonly int _hash = parts.Aggregate(0, HashCode.Combine);

        private List<object?> Parts => parts;

        public bool Equals(Identity? other) => other is not null && parts.SequenceEqual(other.Parts);

        public override bool Equals(object? obj) => Equals(obj as Identity);

        public override int GetHashCode() => _hash;
    }
}
