using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.Serialization;

namespace Inheriteds;

internal static class RuntimeShims
{
    extension(RuntimeHelpers)
    {
        /// <summary>Errs towards true, which costs only a shortcut.</summary>
        public static bool IsReferenceOrContainsReferences<T>() => !typeof(T).IsPrimitive && typeof(T) != typeof(decimal);

        public static object GetUninitializedObject(Type type) => FormatterServices.GetUninitializedObject(type);

        public static bool TryEnsureSufficientExecutionStack()
        {
            try
            {
                RuntimeHelpers.EnsureSufficientExecutionStack();
                return true;
            }
            catch (InsufficientExecutionStackException)
            {
                return false;
            }
        }
    }

    extension(ExceptionDispatchInfo)
    {
        public static void Throw(Exception source) => ExceptionDispatchInfo.Capture(source).Throw();
    }
}
