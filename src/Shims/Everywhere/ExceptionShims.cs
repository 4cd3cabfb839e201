using System.Runtime.ExceptionServices;

namespace Inheriteds;

internal static class ExceptionShims
{
    extension(ExceptionDispatchInfo)
    {
        public static void Throw(Exception source) => ExceptionDispatchInfo.Capture(source).Throw();
    }
}
