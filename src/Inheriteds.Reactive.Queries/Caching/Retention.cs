using System.Diagnostics.CodeAnalysis;
using System.Reactive.Concurrency;
using System.Reactive.Disposables;
using Inheriteds.Reactive.Queries.Entries;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>The unused keys, oldest first. All wait equally long, so one timer serves them, and the same order serves the limit on entries.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Stop disposes the timer.")]
internal sealed class Retention<TKey>(QueryOptions options, InheritedScope scope, Action onDue)
{
    private readonly LinkedList<(EntryKey<TKey> Key, DateTimeOffset Since)> _unused = [];
    private readonly Dictionary<EntryKey<TKey>, LinkedListNode<(EntryKey<TKey> Key, DateTimeOffset Since)>> _places = [];
    private readonly MultipleAssignmentDisposable _timer = new();
    private volatile bool _isTimerSet;

    /// <summary>Begins the key's wait, or begins it anew.</summary>
    public void Add(EntryKey<TKey> key)
    {
        lock (_unused)
        {
            Remove(key);
            _places[key] = _unused.AddLast((key, options.Clock.Now));
        }
    }

    /// <summary>From any thread: begins the key's wait anew, if it is waiting.</summary>
    public void Touch(EntryKey<TKey> key)
    {
        lock (_unused)
        {
            if (_places.TryGetValue(key, out var place))
            {
                _unused.Remove(place);
                place.Value = (place.Value.Key, options.Clock.Now);
                _unused.AddLast(place);
            }
        }
    }

    public void Remove(EntryKey<TKey> key)
    {
        lock (_unused)
        {
            if (_places.Remove(key, out var place))
            {
                _unused.Remove(place);
            }
        }
    }

    /// <summary>Takes the keys that have waited long enough or are over the limit, and sets the timer for the next.</summary>
    public List<EntryKey<TKey>>? TakeDue(int entryCount)
    {
        List<EntryKey<TKey>>? due = null;
        TimeSpan? wait = null;
        lock (_unused)
        {
            while (_unused.First is { Value: var (key, since) })
            {
                wait = QueryOptions.IsEndless(options.ReleaseAfter) ? null : options.ReleaseAfter - (options.Clock.Now - since).Duration();
                if (!(wait <= TimeSpan.Zero || entryCount > options.MaxEntries))
                {
                    break;
                }

                wait = null;
                entryCount--;
                Remove(key);
                (due ??= []).Add(key);
            }
        }

        if (wait is { } delay && !_isTimerSet)
        {
            SetTimer(delay < QueryOptions.LongestWait ? delay : QueryOptions.LongestWait);
        }

        return due;
    }

    public void Stop() => _timer.Dispose();

    private void SetTimer(TimeSpan delay)
    {
        _isTimerSet = true;
        scope.RunAsRoot(() => _timer.Disposable = options.Clock.Schedule(delay, () =>
        {
            _isTimerSet = false;
            onDue();
        }));
    }
}
