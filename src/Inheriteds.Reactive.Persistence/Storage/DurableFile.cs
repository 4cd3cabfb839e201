using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Replaces a file so that a crash or a power cut leaves the old content or the new.</summary>
internal static class DurableFile
{
    private const int MaxLinks = 40;

    /// <summary>The file that a link leads to, whether it exists or not. Any other path is its own.</summary>
    public static string Resolve(string path) => new FileInfo(path).LinkTarget is null ? path : Follow(path, links: 0);

    /// <summary>Writes a draft, flushes it, and renames it to <paramref name="path"/>. It gets the Unix mode of <paramref name="model"/>.</summary>
    public static async Task WriteAsync(string path, string model, Func<Stream, Task> write)
    {
        var draft = $"{model}.{Guid.NewGuid():N}.tmp";
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                // A file that its owner made private stays so.
                if (!OperatingSystem.IsWindows() && File.Exists(model) && File.GetUnixFileMode(Resolve(model)) is var mode && mode != File.GetUnixFileMode(draft))
                {
                    File.SetUnixFileMode(draft, mode);
                }

                await write(file).ConfigureAwait(false);
                file.Flush(flushToDisk: true);
            }

            await MoveAsync(draft, path).ConfigureAwait(false);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static async Task MoveAsync(string from, string to)
    {
        await Contention.OutlastAsync(() =>
        {
            File.Move(from, to, overwrite: true);
            return Task.CompletedTask;
        }).ConfigureAwait(false);
        FlushFolder(Path.GetDirectoryName(to)!);
    }

    // The folders' links too, since a relative target starts from where its link really is.
    private static string Follow(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        var folder = Follow(parent, links);
        var real = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(real).LinkTarget is not { } target ? real
            : links < MaxLinks ? Follow(Path.GetFullPath(target, folder), links + 1)
            : throw new IOException($"The links at {path} go in a circle.");
    }

    // A rename is durable once its folder is flushed. .NET opens no folder, and Windows has no such flush.
    private static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS() && !OperatingSystem.IsAndroid())
        {
            return;
        }

        try
        {
            if (Open(Encoding.UTF8.GetBytes(folder + '\0'), flags: 0) is >= 0 and var descriptor)
            {
                using var handle = new SafeFileHandle((nint)descriptor, ownsHandle: true);
                RandomAccess.FlushToDisk(handle);
            }
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException or TypeLoadException)
        {
            // The file is in place all the same, and some file systems flush no folder.
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
