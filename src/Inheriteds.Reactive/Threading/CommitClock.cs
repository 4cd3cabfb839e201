using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Threading;

/// <summary>
/// A sequence lock over a root's committed state. It is odd while a commit copies values, which runs no user code;
/// a reader that meets one tries again, so it sees neither half a commit nor half a struct.
/// </summary>
internal sealed class CommitClock
{
    private long _ticks;

    /// <summary>The last commit's version.</summary>
    public long Version => Volatile.Read(ref _ticks) & ~1L;

    /// <summary>The version that the change under way will have.</summary>
    public long NextVersion => Version + 2;

    public void BeginCommit()
    {
        Volatile.Write(ref _ticks, _ticks + 1);
#if NET10_0_OR_GREATER
        Volatile.WriteBarrier();
#else
        Interlocked.MemoryBarrier();
#endif
    }

    public void EndCommit() => Volatile.Write(ref _ticks, _ticks + 1);

    public T Read<T>(in T location)
    {
        var spinner = default(SpinWait);
        T value;
        while (!TryRead(in location, out value))
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        return value;
    }

    /// <summary>Calls <paramref name="read"/> until no commit has overlapped it. Returns the version that it read.</summary>
    public long ReadAll(Action read)
    {
        for (var spinner = default(SpinWait); ; spinner.SpinOnce(sleep1Threshold: -1))
        {
            var before = Volatile.Read(ref _ticks);
            read();
            Interlocked.MemoryBarrier();
            if ((before & 1) == 0 && before == Volatile.Read(ref _ticks))
            {
                return before;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRead<T>(in T location, out T value)
    {
        var before = Volatile.Read(ref _ticks);
        value = location;
#if NET10_0_OR_GREATER
        Volatile.ReadBarrier();
#else
        Interlocked.MemoryBarrier();
#endif
        return (before & 1) == 0 && before == Volatile.Read(ref _ticks);
    }
}
