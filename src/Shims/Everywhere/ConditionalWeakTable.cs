using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Inheriteds;

/// <summary>Takes the place of the framework's, which can be neither enumerated nor updated here.</summary>
internal sealed class ConditionalWeakTable<TKey, TValue> : IEnumerable<KeyValuePair<TKey, TValue>>
    where TKey : class
    where TValue : class?
{
    private readonly System.Runtime.CompilerServices.ConditionalWeakTable<TKey, Entry> _entries = new();
    private readonly List<WeakReference<Entry>> _all = [];
    private int _sweepAt;

    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        var isFound = _entries.TryGetValue(key, out var entry);
        value = entry?.Value;
        return isFound;
    }

    public TValue GetValue(TKey key, Func<TKey, TValue> create) => TryGetValue(key, out var value) ? value : EntryOf(key, create(key)).Value;

    public TValue GetOrCreateValue(TKey key) => GetValue(key, static _ => Activator.CreateInstance<TValue>());

    public void AddOrUpdate(TKey key, TValue value) => EntryOf(key, value).Value = value;

    public bool Remove(TKey key) => _entries.Remove(key);

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator()
    {
        lock (_all)
        {
            return _all.Select(Living).OfType<Entry>().Select(entry => KeyValuePair.Create(entry.Key, entry.Value)).ToList().GetEnumerator();
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Entry EntryOf(TKey key, TValue first)
    {
        lock (_all)
        {
            if (_entries.TryGetValue(key, out var entry))
            {
                return entry;
            }

            if (_all.Count >= _sweepAt)
            {
                _all.RemoveAll(weak => Living(weak) is null);
                _sweepAt = 2 * _all.Count;
            }

            _entries.Add(key, entry = new(key) { Value = first });
            _all.Add(new(entry));
            return entry;
        }
    }

    private Entry? Living(WeakReference<Entry> weak) => weak.TryGetTarget(out var entry) && _entries.TryGetValue(entry.Key, out var current) && current == entry ? entry : null;

    private sealed class Entry(TKey key)
    {
        public TKey Key => key;

        public required TValue Value { get; set; }
    }
}
