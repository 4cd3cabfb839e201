#if NETFRAMEWORK
namespace Inheriteds;

/// <summary>What the tests use of .NET 8, and Polyfill lacks.</summary>
internal static class NewerThanFramework
{
    // Mono has it, as .NET Framework 4.8 does.
    private static readonly Func<long> AllocatedBytes = typeof(GC).GetMethod("GetAllocatedBytesForCurrentThread").CreateDelegate<Func<long>>();

    extension(GC)
    {
        public static long GetAllocatedBytesForCurrentThread() => AllocatedBytes();
    }

    extension(DateTimeOffset)
    {
        public static DateTimeOffset UnixEpoch => DateTimeOffset.FromUnixTimeSeconds(0);
    }

    extension(Task task)
    {
        public bool IsCompletedSuccessfully => task.Status == TaskStatus.RanToCompletion;
    }

    public static Dictionary<TKey, TValue> ToDictionary<TKey, TValue>(this IEnumerable<(TKey Key, TValue Value)> pairs) => pairs.ToDictionary(pair => pair.Key, pair => pair.Value);
}
#endif
