using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Calls a side effect with each result of an expression, until it or its scope is disposed.</summary>
[SuppressMessage("Design", "CA2213", Justification = "A token source without a timer holds nothing, and a run may use its token after it is overtaken.")]
internal sealed class Listener<T> : IObserver<T>, IDisposable
{
    private static readonly string Name = $"Listen<{TypeNames.Of(typeof(T))}>";

    private readonly InheritedScope _scope;
    private readonly InheritedDataProvider<T> _computed;
    private readonly Action<Listener<T>, T> _effect;
    private readonly UiThread? _thread;

    // Each post takes the oldest result, so the order holds even where posts overtake each other.
    private readonly ConcurrentQueue<T>? _posted;
    private readonly IDisposable _subscription;
    private CancellationTokenSource? _run;
    private int _isDisposed;

    private Listener(InheritedScope scope, Func<DependencyContext, T> dependency, Action<Listener<T>, T> effect, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        (_scope, _effect, _thread) = (scope, effect, thread);
        _posted = thread is null ? null : new();
        ArgumentNullException.ThrowIfNull(dependency);
        Awaitables.RefuseAsync<T>(dependency);
        _computed = scope.Add(new InheritedDataProvider<T>(new() { Comparer = comparer, Name = Name }, dependency) { IsFoundByType = false, MayStartEmpty = true });
        try
        {
            _subscription = notifyOnInit ? _computed.Subscribe(this) : _computed.Changes.Subscribe(change => OnNext(change.Current), OnCompleted);
        }
        catch
        {
            _computed.Dispose();
            throw;
        }
    }

    private bool HasEnded => Volatile.Read(ref _isDisposed) == 1 || _computed.IsDisposed;

    public static Listener<T> Start(InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return AsyncVoid.Is(listener)
            ? Start(scope, dependency, value => AsyncVoid.Run(listener, value), thread, notifyOnInit, comparer)
            : new(scope, dependency, (_, value) => listener(value), thread, notifyOnInit, comparer);
    }

    public static Listener<T> Start(InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, Task> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return new(scope, dependency, (self, value) => AsyncRun.Start(() => listener(value), self.Report, token: scope.DisposalToken), thread, notifyOnInit, comparer);
    }

    public static Listener<T> Start(
        InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, CancellationToken, Task> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return new(scope, dependency, (self, value) => self.Overtake(listener, value), thread, notifyOnInit, comparer);
    }

    public void OnNext(T value)
    {
        if (_thread is null)
        {
            Call(value);
            return;
        }

        // Even from that very thread: a listener that shows a modal dialog must not hold up the delivery that the dialog's bindings need.
        _posted!.Enqueue(value);
        _thread.Post(() => AsyncRun.Guard(CallOldest, Report));
    }

    public void OnError(Exception error) => Report(error);

    public void OnCompleted() => ReplaceRun(null);

    /// <summary>Like any subscription, it ends without waiting for the gate.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            _subscription.Dispose();
            _scope.Store.Inbox.Post(() => Removal.Of(_computed, _scope.Tree));
            ReplaceRun(null);
        }
    }

    private void CallOldest()
    {
        if (_posted!.TryDequeue(out var value))
        {
            Call(value);
        }
    }

    private void Call(T value)
    {
        if (!HasEnded)
        {
            _effect(this, value);
        }
    }

    private void Overtake(Func<T, CancellationToken, Task> listener, T value)
    {
        var run = new CancellationTokenSource();
        ReplaceRun(run);

        // An end that came just before the exchange found only the last run to cancel.
        if (!HasEnded)
        {
            AsyncRun.Start(() => listener(value, run.Token), Report, token: run.Token);
        }
    }

    private void ReplaceRun(CancellationTokenSource? next)
    {
        if (Interlocked.Exchange(ref _run, next) is { } last)
        {
            AsyncRun.Guard(last.Cancel, Report);
        }
    }

    private void Report(Exception exception) => _scope.ReportError(exception, _computed, ErrorStage.Subscriber);
}
