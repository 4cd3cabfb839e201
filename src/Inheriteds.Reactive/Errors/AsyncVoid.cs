using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Errors;

/// <summary>
/// An async lambda that is given where an <see cref="Action"/> is expected compiles as async void: nobody can wait for it,
/// and its exception ends the process. This finds such a callback, and gets its task back.
/// </summary>
internal static class AsyncVoid
{
    private static readonly ConcurrentDictionary<MethodInfo, bool> Known = new();
    private static readonly ConcurrentDictionary<Type, bool> KnownTargets = new();
    private static Type? _lastPlainTarget;

    /// <summary>Whether the callback, or any part of a combined one, is async void.</summary>
    public static bool Is(Delegate callback) =>
#if NET9_0_OR_GREATER
        callback.HasSingleTarget ? IsAsync(callback) :
#endif
        Array.Exists(callback.GetInvocationList(), IsAsync);

    /// <summary>
    /// A quick no, for a callback that is new on every call. Finding a new delegate's method takes longer than a whole batch,
    /// so this goes by whether its target's class has any async void method.
    /// </summary>
    public static bool MayBe(Delegate callback) =>
        callback.Target?.GetType() is not { } type || (type != _lastPlainTarget && HasAny(type));

    /// <summary>The callback itself or, if it is async void, one that hands its exception to <paramref name="report"/>.</summary>
    public static Action<T> Guard<T>(Action<T> callback, Action<Exception> report) =>
        Is(callback) ? value => AsyncRun.Start(() => Run(callback, value), report) : callback;

    /// <inheritdoc cref="Guard{T}"/>
    public static Action Guard(Action callback, Action<Exception> report) =>
        Is(callback) ? () => AsyncRun.Start(() => Run(callback), report) : callback;

    /// <summary>Calls it, and gives the task that it would have returned.</summary>
    public static Task Run<T>(Action<T> callback, T value) => RunParts(callback, part => part(value));

    /// <inheritdoc cref="Run{T}"/>
    public static Task Run(Action callback) => RunParts(callback, part => part());

    private static bool HasAny(Type target)
    {
        if (KnownTargets.GetOrAdd(target, Search))
        {
            return true;
        }

        _lastPlainTarget = target;
        return false;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A method whose metadata was trimmed only makes this check more lenient.")]
    private static bool Search(Type? type) =>
        type is not null
        && (Array.Exists(type.GetMethods(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly), IsAsyncMethod) || Search(type.BaseType));

    private static bool IsAsyncMethod(MethodInfo method) => method.ReturnType == typeof(void) && method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false);

    private static bool IsAsync(Delegate part) => Known.GetOrAdd(part.Method, IsAsyncMethod);

    private static Task RunParts<TCallback>(TCallback callback, Action<TCallback> call)
        where TCallback : Delegate
    {
        List<Task> tasks = [];
        foreach (var part in callback.GetInvocationList().Cast<TCallback>())
        {
            if (IsAsync(part))
            {
                tasks.Add(new Catcher().Run(() => call(part)));
            }
            else
            {
                call(part);
            }
        }

        return Task.WhenAll(tasks);
    }

    /// <summary>
    /// An async void method tells the context that it starts in of its start, its exception and its end. This one steps aside
    /// at the start, so the method's body and its awaits see the caller's own context.
    /// </summary>
    private sealed class Catcher : SynchronizationContext
    {
        private readonly SynchronizationContext? _outer = Current;
        private readonly TaskCompletionSource<bool> _end = new();

        public Task<bool> Run(Action call)
        {
            SetSynchronizationContext(this);
            try
            {
                call();
            }
            finally
            {
                SetSynchronizationContext(_outer);
            }

            return _end.Task;
        }

        public override void OperationStarted() => SetSynchronizationContext(_outer);

        public override void OperationCompleted() => _end.TrySetResult(true);

        // All that is ever posted here is the rethrow of the method's exception.
        public override void Post(SendOrPostCallback d, object? state)
        {
            try
            {
                d(state);
            }
            catch (Exception exception)
            {
                _end.TrySetException(exception);
            }
        }
    }
}
