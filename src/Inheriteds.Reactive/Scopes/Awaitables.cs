using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Keeps awaits out of batches, transactions and expressions: whatever followed the await would run outside the change, unnoticed.</summary>
internal static class Awaitables
{
    public const string Refusal = "A batch is synchronous, and cannot be async or return an awaitable. Await first, then make the writes in the batch.";

    public const string TransactionRefusal = "A transaction is synchronous, and cannot be async or return an awaitable. Await first, then make the writes in the transaction.";

    private static readonly ConcurrentDictionary<Type, bool> Known = new();

    public static void RefuseType<T>(string refusal)
    {
        if (Cache<T>.IsAwaitable)
        {
            throw new InvalidOperationException(refusal);
        }
    }

    public static T Refuse<T>(T result, string refusal) =>
        !typeof(T).IsValueType && result is not null && Known.GetOrAdd(result.GetType(), IsAwaitable) ? throw new InvalidOperationException(refusal) : result;

    public static Action RefuseAsyncVoid(Action body, string refusal) =>
        AsyncVoid.MayBe(body) && AsyncVoid.Is(body) ? throw new InvalidOperationException(refusal) : body;

    /// <summary>An expression may give a task that is part of the state, but must not itself be async.</summary>
    public static void RefuseAsync<T>(Delegate expression)
    {
        if (typeof(Task).IsAssignableFrom(typeof(T)) && expression.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false))
        {
            throw new ArgumentException("An expression is synchronous: what it read after an await would not be followed. To load a value from what it reads, use ProvideAsync.");
        }
    }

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
