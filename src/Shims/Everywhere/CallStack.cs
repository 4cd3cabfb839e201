using System.Runtime.InteropServices;

namespace Inheriteds;

internal static class CallStack
{
    // As much as .NET asks for.
    private const int Reserve = 128 * 1024;

    // There the runtime's own check always passes.
    private static readonly bool IsMonoOnLinux = Type.GetType("Mono.Runtime") is not null && OperatingSystem.IsLinux();

    [ThreadStatic]
    private static nuint? _end;

    public static unsafe bool HasRoom()
    {
        if (IsMonoOnLinux)
        {
            var here = 0;
            return (nuint)(&here) - (_end ??= FindEnd()) > Reserve;
        }

        try
        {
            System.Runtime.CompilerServices.RuntimeHelpers.EnsureSufficientExecutionStack();
            return true;
        }
        catch (InsufficientExecutionStackException)
        {
            return false;
        }
    }

    /// <summary>The lowest address of this thread's stack, or zero if the C library does not tell.</summary>
    private static unsafe nuint FindEnd()
    {
        var attributes = stackalloc long[32];
        try
        {
            if (GetAttributes(CurrentThread(), attributes) != 0)
            {
                return 0;
            }

            var isFound = GetStack(attributes, out var end, out _) == 0;
            _ = Destroy(attributes);
            return isFound ? end : 0;
        }
        catch (TypeLoadException)
        {
            return 0;
        }
    }

    [DllImport("libpthread.so.0", EntryPoint = "pthread_self")]
    private static extern nint CurrentThread();

    [DllImport("libpthread.so.0", EntryPoint = "pthread_getattr_np")]
    private static extern unsafe int GetAttributes(nint thread, long* attributes);

    [DllImport("libpthread.so.0", EntryPoint = "pthread_attr_getstack")]
    private static extern unsafe int GetStack(long* attributes, out nuint end, out nuint size);

    [DllImport("libpthread.so.0", EntryPoint = "pthread_attr_destroy")]
    private static extern unsafe int Destroy(long* attributes);
}
