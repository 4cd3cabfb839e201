using Microsoft.Win32.SafeHandles;

namespace Inheriteds;

/// <summary>These take the place of Polyfill's, which delete a file before they replace it, and start a process to read a mode.</summary>
internal static class FileShims
{
    private static readonly bool IsWindows = Path.DirectorySeparatorChar == '\\';

    extension(File)
    {
        public static void Move(string from, string to, bool overwrite)
        {
            if (!overwrite || !File.Exists(to))
            {
                try
                {
                    File.Move(from, to);
                    return;
                }
                catch (IOException) when (overwrite && File.Exists(to))
                {
                    // Another process has made it meanwhile.
                }
            }

            (IsWindows ? WindowsFiles.Replace : (Action<string, string>)UnixFiles.Replace)(from, to);
        }

        public static UnixFileMode GetUnixFileMode(string path) => UnixFiles.ModeOf(path);

        public static void SetUnixFileMode(string path, UnixFileMode mode) => UnixFiles.SetMode(path, mode);
    }

    extension(Path)
    {
        public static string GetFullPath(string path, string basePath) => Path.GetFullPath(Path.Combine(basePath, path));

        // Any text may come here, and on .NET Framework Path's own methods throw for characters that no file name has.
        public static bool IsPathFullyQualified(string path) => IsWindows ? path is ['\\' or '/', '\\' or '/', ..] or [_, ':', '\\' or '/', ..] : path is ['/', ..];
    }

    extension(FileInfo file)
    {
        public string? LinkTarget => IsWindows ? WindowsFiles.TargetOf(file.FullName) : UnixFiles.TargetOf(file.FullName);
    }
}

internal static class RandomAccess
{
    public static void FlushToDisk(SafeFileHandle handle) => UnixFiles.Flush(handle);
}
