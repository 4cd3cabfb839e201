using System.Diagnostics;

namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>
/// What a writer does about conflicts. It backs off, and after a few it reserves the next write, since a busy process would otherwise win for ever.
/// A turn is no lock: the stamp alone keeps writes atomic, so others may ignore the turn of a writer that has died.
/// </summary>
internal sealed class Turns
{
    private const int ConflictsBeforeAsking = 2;
    private const int LongestPauseExponent = 5;
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private int _conflicts;
    private string _seen = "";
    private long _seenAt;

    public bool AsksForTurn => _conflicts >= ConflictsBeforeAsking;

    public string Expired => Stopwatch.GetElapsedTime(_seenAt) > Patience ? _seen : "";

    public void NoteSuccess() => _conflicts = 0;

    /// <summary>Gives the pause before the next attempt.</summary>
    public TimeSpan NoteConflict(string turn, bool isOwn)
    {
        if (turn != _seen)
        {
            (_seen, _seenAt) = (turn, Stopwatch.GetTimestamp());
        }

        _conflicts = Math.Min(_conflicts + 1, LongestPauseExponent - 1);
        return isOwn ? TimeSpan.Zero : TimeSpan.FromMilliseconds(Random.Shared.Next(1, 2 << _conflicts));
    }
}
