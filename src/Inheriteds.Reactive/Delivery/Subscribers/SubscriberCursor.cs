using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// One value's way along a subscriber list. It keeps its place, so that it can go on after a subscriber throws:
/// a try inside this loop would slow every call.
/// </summary>
internal ref struct SubscriberCursor<T>(SubscriberChunk<T>? first)
{
    private SubscriberChunk<T>? _chunk = first;
    private int _next;

    public readonly bool IsDone => _chunk is null;

    /// <summary>The sink of the subscriber that was called last, read beforehand, as it may leave and then throw.</summary>
    public IErrorSink? Errors { get; private set; }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Call(T value, long version, long joinedFrom)
    {
        for (; _chunk is { } chunk; (_chunk, _next) = (chunk.Next, 0))
        {
            var entries = chunk.Entries.AsSpan(0, chunk.Used);
            if (joinedFrom == 0 && chunk.LatestSince < version)
            {
                CallAll(entries, value);
            }
            else
            {
                CallSome(entries, value, version, joinedFrom);
            }
        }
    }

    // Out of line, its few variables stay in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CallAll(Span<SubscriberChunk<T>.Entry> entries, T value)
    {
        for (var i = _next; (uint)i < (uint)entries.Length;)
        {
            ref var entry = ref entries[i];
            (_next, Errors) = (++i, entry.Errors);
            entry.Observer.OnNext(value);
        }
    }

    private void CallSome(Span<SubscriberChunk<T>.Entry> entries, T value, long version, long joinedFrom)
    {
        foreach (ref var entry in entries[_next..])
        {
            (_next, Errors) = (_next + 1, entry.Errors);
            if (entry.Since < version && entry.Since >= joinedFrom)
            {
                entry.Observer.OnNext(value);
            }
        }
    }
}
