using System.Diagnostics;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Waits out another program's brief hold on a file, such as a virus scanner's or an indexer's.</summary>
internal static class Contention
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public static async Task<T> OutlastAsync<T>(Func<Task<T>> attempt)
    {
        var start = Stopwatch.GetTimestamp();
        for (var pause = 10; ; pause = Math.Min(pause * 2, 100))
        {
            try
            {
                return await attempt().ConfigureAwait(false);
            }
            catch (Exception failure) when (IsHeld(failure) && Stopwatch.GetElapsedTime(start) < Patience)
            {
                await Task.Delay(pause).ConfigureAwait(false);
            }
        }
    }

    public static Task OutlastAsync(Func<Task> attempt) => OutlastAsync(async () =>
    {
        await attempt().ConfigureAwait(false);
        return true;
    });

    // Windows reports a sharing or lock violation, or denies a rename over an open file. Linux and macOS report EWOULDBLOCK.
    private static bool IsHeld(Exception failure) => failure switch
    {
        IOException { HResult: unchecked((int)0x80070020) or unchecked((int)0x80070021) or 11 or 35 } => true,
        UnauthorizedAccessException => OperatingSystem.IsWindows(),
        _ => false,
    };
}
