using System.ComponentModel;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Inheriteds;

internal static class WindowsFiles
{
    private const int MaxPath = 32768;
    private const int ReplaceExisting = 1;
    private const int OpensFolders = 0x02000000;
    private const int AccessDenied = 5;

    // File.Replace takes several steps, between which a crash leaves no file.
    public static void Replace(string from, string to)
    {
        if (!MoveFileExW(from, to, ReplaceExisting))
        {
            throw LastFailure(to);
        }
    }

    /// <summary>Where the links end. Null for any other reparse point, such as a file in a cloud folder. Throws for a link that leads nowhere.</summary>
    public static string? TargetOf(string path)
    {
        if (GetFileAttributesW(path) is var attributes && (attributes == -1 || !((FileAttributes)attributes).HasFlag(FileAttributes.ReparsePoint)))
        {
            return null;
        }

        using var handle = CreateFileW(path, access: 0, FileShare.ReadWrite | FileShare.Delete, security: 0, FileMode.Open, OpensFolders, template: 0);
        var buffer = new char[MaxPath];
        var final = !handle.IsInvalid && GetFinalPathNameByHandleW(handle, buffer, MaxPath, flags: 0) is > 0 and var length ? new string(buffer, 0, length) : throw LastFailure(path);
        var target = final.StartsWith(@"\\?\UNC\", StringComparison.Ordinal) ? @"\\" + final[8..] : final[4..];
        return target.Equals(path, StringComparison.OrdinalIgnoreCase) ? null : target;
    }

    private static Exception LastFailure(string path)
    {
        var error = Marshal.GetLastWin32Error();
        var message = $"{new Win32Exception(error).Message}: {path}";
        return error == AccessDenied ? new UnauthorizedAccessException(message) : new IOException(message, unchecked((int)0x80070000) | error);
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern bool MoveFileExW(string from, string to, int flags);

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern int GetFileAttributesW(string path);

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern SafeFileHandle CreateFileW(string path, int access, FileShare share, nint security, FileMode mode, int flags, nint template);

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern int GetFinalPathNameByHandleW(SafeFileHandle file, [Out] char[] path, int size, int flags);
}
