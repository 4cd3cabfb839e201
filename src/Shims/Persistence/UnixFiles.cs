using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Inheriteds;

internal static class UnixFiles
{
    private const int MaxPath = 4096;
    private const int Permissions = 0xFFF;

    private static readonly bool IsMono = Type.GetType("Mono.Runtime") is not null;

    public static void Replace(string from, string to) => Check(Rename(Native(from), Native(to)), to);

    public static void SetMode(string path, UnixFileMode mode) => Check(ChangeMode(Native(path), (int)mode), path);

    public static void Flush(SafeFileHandle handle) => Check(Sync((int)handle.DangerousGetHandle()), "a folder");

    public static UnixFileMode ModeOf(string path)
    {
        // It begins with flags and the mode, and the runtimes differ only in how much follows.
        var status = new int[128];
        Check(IsMono ? StatOnMono(Native(path), status) : Stat(Native(path), status), path);
        return (UnixFileMode)(status[1] & Permissions);
    }

    public static string? TargetOf(string path)
    {
        var target = new byte[MaxPath];
        return (int)ReadLink(Native(path), target, MaxPath) is > 0 and var length ? Encoding.UTF8.GetString(target, 0, length) : null;
    }

    private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + '\0');

    private static void Check(int result, string path)
    {
        if (result != 0 && Marshal.GetLastWin32Error() is var error)
        {
            throw new IOException($"{new Win32Exception(error).Message}: {path}", error);
        }
    }

    [DllImport("libc", EntryPoint = "rename", SetLastError = true)]
    private static extern int Rename(byte[] from, byte[] to);

    [DllImport("libc", EntryPoint = "chmod", SetLastError = true)]
    private static extern int ChangeMode(byte[] path, int mode);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "readlink")]
    private static extern nint ReadLink(byte[] path, [Out] byte[] target, nint size);

    // The C library lays out its answer differently on each system. Mono and .NET both ship this wrapper, which does not.
    [DllImport("System.Native", EntryPoint = "SystemNative_Stat", SetLastError = true)]
    private static extern int Stat(byte[] path, [Out] int[] status);

    [DllImport("System.Native", EntryPoint = "SystemNative_Stat2", SetLastError = true)]
    private static extern int StatOnMono(byte[] path, [Out] int[] status);
}
