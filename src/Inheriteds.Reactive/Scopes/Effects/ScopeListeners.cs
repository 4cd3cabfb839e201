using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Listeners that are async, run on a UI thread, or have a comparer of their own.</summary>
/// <remarks>A task is a type parameter here so that only a lambda which gives one is taken for async, and not one that only throws.</remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static class ScopeListeners
{
    /// <summary>
    /// Runs a side effect on a UI thread whenever an expression's result changes. Each result, the first included, is posted there,
    /// so the listener is outside the store's delivery and may show a modal dialog. What it throws goes to <see cref="InheritedScope.Errors"/>.
    /// </summary>
    /// <param name="scope">Its owner, and where its lookups start.</param>
    /// <param name="dependency">The expression.</param>
    /// <param name="listener">The side effect.</param>
    /// <param name="thread">Where the listener runs.</param>
    /// <param name="notifyOnInit">Whether the listener also gets the first result.</param>
    /// <param name="comparer">Decides whether a result is a change. The default is the root's.</param>
    /// <returns>Stops the listener, even for results that are posted already. Disposing the scope does so too.</returns>
    public static IDisposable Listen<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, UiThread thread, bool notifyOnInit = true, IEqualityComparer<T>? comparer = null) =>
        Listener<T>.Start(scope, dependency, listener, thread ?? throw new ArgumentNullException(nameof(thread)), notifyOnInit, comparer);

    /// <summary>Runs a side effect whenever <paramref name="comparer"/> says that an expression's result has changed.</summary>
    public static IDisposable Listen<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, IEqualityComparer<T>? comparer, bool notifyOnInit = true) =>
        Listener<T>.Start(scope, dependency, listener, null, notifyOnInit, comparer);

    /// <summary>Starts an async side effect whenever an expression's result changes, without waiting for the last one. Its failure goes to <see cref="InheritedScope.Errors"/>.</summary>
    public static IDisposable Listen<T, TTask>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, TTask> listener, bool notifyOnInit = true)
        where TTask : Task =>
        Listener<T>.Start(scope, dependency, listener, null, notifyOnInit, null);

    /// <summary>Starts an async side effect on a UI thread, outside the store's delivery, whenever an expression's result changes.</summary>
    public static IDisposable Listen<T, TTask>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, TTask> listener, UiThread thread, bool notifyOnInit = true, IEqualityComparer<T>? comparer = null)
        where TTask : Task =>
        Listener<T>.Start(scope, dependency, listener, thread ?? throw new ArgumentNullException(nameof(thread)), notifyOnInit, comparer);

    /// <summary>Starts an async side effect whenever <paramref name="comparer"/> says that an expression's result has changed.</summary>
    public static IDisposable Listen<T, TTask>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, TTask> listener, IEqualityComparer<T>? comparer, bool notifyOnInit = true)
        where TTask : Task =>
        Listener<T>.Start(scope, dependency, listener, null, notifyOnInit, comparer);

    /// <summary>
    /// Starts an async side effect whenever an expression's result changes. Its token is cancelled by the next result, and when the
    /// listener or its scope is disposed. Any other failure goes to <see cref="InheritedScope.Errors"/>.
    /// </summary>
    public static IDisposable Listen<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, CancellationToken, Task> listener, bool notifyOnInit = true) =>
        Listener<T>.Start(scope, dependency, listener, null, notifyOnInit, null);

    /// <summary>Starts an async side effect on a UI thread, outside the store's delivery, whenever an expression's result changes. The next result or disposal cancels its token.</summary>
    public static IDisposable Listen<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, CancellationToken, Task> listener, UiThread thread, bool notifyOnInit = true, IEqualityComparer<T>? comparer = null) =>
        Listener<T>.Start(scope, dependency, listener, thread ?? throw new ArgumentNullException(nameof(thread)), notifyOnInit, comparer);

    /// <summary>Starts an async side effect whenever <paramref name="comparer"/> says that an expression's result has changed. The next result or disposal cancels its token.</summary>
    public static IDisposable Listen<T>(
        this InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, CancellationToken, Task> listener, IEqualityComparer<T>? comparer, bool notifyOnInit = true) =>
        Listener<T>.Start(scope, dependency, listener, null, notifyOnInit, comparer);
}
