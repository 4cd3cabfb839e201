using Inheriteds.Reactive.Redis.Layouts;
using Inheriteds.Reactive.Redis.Protocol;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>What a provider shows.</summary>
internal sealed record MirrorState<T>(T Value, SharedStatus Status);

/// <summary>What this process knows of a key. Only its link changes it, one reply at a time, so replies are never taken out of order.</summary>
internal sealed class Mirror<T>(T initial, SharedKey key, Layout<T> layout, Telemetry telemetry, Action<Exception> report)
{
    public const string ForeignReason = "The key holds something else, such as a collection in place of a value, or another program's data. Use another name, or delete the key.";

    private volatile MirrorState<T> _state = new(initial, SharedStatus.Disconnected);
    private string? _ownEpoch;
    private bool _isForeign;

    public MirrorState<T> State => _state;

    public Position Position { get; private set; } = Position.None;

    /// <summary>The present epoch began from this mirror, and so holds no write that this process has not seen.</summary>
    public bool BeganEpoch => Position.Epoch == _ownEpoch;

    public async Task ReadAsync(bool isPoll) => await TakeAsync(await key.ReadAsync(Position, isPoll ? layout.Polled : []).ConfigureAwait(false)).ConfigureAwait(false);

    /// <summary>Takes what a reply tells. A missing key is first made again, from the last value.</summary>
    public async ValueTask TakeAsync(Reply reply)
    {
        if (reply.Outcome == Outcome.Missing)
        {
            reply = await key.SeedAsync(Position, _ownEpoch = Names.Random(), layout.Seed(_state.Value)).ConfigureAwait(false);
        }

        var wasForeign = _isForeign;
        _isForeign = reply.Outcome == Outcome.Foreign;
        if (!_isForeign)
        {
            var value = layout.Apply(_state.Value, reply);
            NoteHistory(reply);
            Position = reply.Position;
            Show(value);
            return;
        }

        if (!wasForeign)
        {
            report(new SharedStateException($"This app cannot read \"{key.Name}\", and will not write to it. {ForeignReason}"));
        }

        Show(_state.Value);
    }

    /// <summary>Takes a write that Redis has just applied.</summary>
    public void Accept(Attempt write, T value)
    {
        layout.Accept(write.Edits);
        Position = write.Edits.Count == 0 ? Position : new(Position.Epoch, Position.Version + write.Edits.Count, write.Stamp);
        _isForeign = false;
        Show(value);
    }

    public void Disconnect() => _state = _state.Status == SharedStatus.Disconnected ? _state : _state with { Status = SharedStatus.Disconnected };

    private void Show(T value) => _state = new(value, _isForeign || !layout.Guard.IsClear ? SharedStatus.Incompatible : SharedStatus.Connected);

    private void NoteHistory(Reply reply)
    {
        if (Position == Position.None || Position == reply.Position)
        {
            return;
        }

        if (reply.Position.Epoch != Position.Epoch)
        {
            var source = reply.Position.Epoch == _ownEpoch ? "this process's last value" : "another process's value";
            report(new SharedStateException(
                $"Redis lost \"{key.Name}\": it was flushed, deleted or evicted, or Redis restarted without its data. A new epoch has begun from {source}, and writes may be lost. " +
                "Turn on appendonly, and use no allkeys-* eviction policy."));
        }
        else if (reply.Extent == Extent.Forked)
        {
            report(new SharedStateException(
                $"Redis no longer has write {Position.Stamp} to \"{key.Name}\", which this process had read: a replica was promoted, or older data was loaded. The provider now has what Redis has."));
        }
        else if (!key.IsOwn(reply.Position.Stamp))
        {
            telemetry.RecordLag(SharedKey.Now - reply.WrittenAt);
        }
    }
}
