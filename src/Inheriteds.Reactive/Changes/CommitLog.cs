using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Changes;

/// <summary>
/// A node's commits, for the roots that mirror it and cannot wait for its delivery. Entries link only forwards, and each
/// mirror holds the last one that it has applied, so what all have passed is collected. The gate's holder appends.
/// </summary>
internal sealed class CommitLog<T>(CommitLog<T>.Entry first)
{
    // While subscribers skip ahead, so do mirrors: each new entry then follows this one directly.
    private Entry? _beforeGap;

    public Entry Last { get; private set; } = first;

    public void Append(Entry entry, bool maySkip)
    {
        _beforeGap = maySkip ? _beforeGap ?? Last : null;
        Last.Next = entry;
        _beforeGap?.Next = entry;
        Last = entry;
    }

    public sealed class Entry(long version, T value, Failure? failure)
    {
        private volatile Entry? _next;

        public long Version => version;

        public T Value => value;

        public Failure? Failure => failure;

        public Entry? Next { get => _next; set => _next = value; }
    }
}
