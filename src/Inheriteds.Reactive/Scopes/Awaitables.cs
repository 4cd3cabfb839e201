using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Keeps awaits out of batches: whatever followed the await would run outside the change, unnoticed.</summary>
internal static class Awaitables
{
    public const string Refusal = "A batch is synchronous, and cannot be async or return an awaitable. Await first, then make the writes in the batch.";

    private static readonly ConcurrentDictionary<Type, bool> Known = new();

    public static void RefuseType<T>()
    {
        if (Cache<T>.IsAwaitable)
        {
            throw new InvalidOperationException(Refusal);
        }
    }

    public static T Refuse<T>(T result) =>
        !typeof(T).IsValueType && result is not null && Known.GetOrAdd(result.GetType(), IsAwaitable) ? throw new InvalidOperationException(Refusal) : result;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The framework's awaitables are known by name; trimming only makes the rest of the check more lenient.")]
    private static bool IsAwaitable(Type type) =>
        type.IsAssignableTo(typeof(Task))
        || type == typeof(ValueTask)
        || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ValueTask<>))
        || (type.GetMethod(nameof(Task.GetAwaiter), Type.EmptyTypes) is { } method && method.ReturnType != typeof(void));

    private static class Cache<T>
    {
        public static readonly bool IsAwaitable = Awaitables.IsAwaitable(typeof(T));
    }
}
