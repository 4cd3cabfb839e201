using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Calls a side effect with each result of an expression, until it or its scope is disposed.</summary>
[SuppressMessage("Design", "CA2213", Justification = "A token source without a timer holds nothing, and a run may use its token after it is overtaken.")]
internal sealed class Listener<T> : ValueChannel<T>, IDisposable
{
    private readonly ListenerProvider<T> _provider;

    // One of the two is set. The next result cancels the second one's token.
    private readonly Action<T>? _plain;
    private readonly Func<T, CancellationToken, Task>? _cancellable;

    // Each post takes the oldest result, so the order holds even where posts overtake each other.
    private readonly (UiThread Thread, ConcurrentQueue<T> Results)? _posting;
    private (T Value, bool IsKnown) _last;
    private CancellationTokenSource? _run;
    private int _isDisposed;

    private Listener(InheritedScope scope, Func<DependencyContext, T> dependency, Delegate effect, UiThread? thread, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(dependency);
        Awaitables.RefuseAsync<T>(dependency);
        (_plain, _cancellable) = (effect as Action<T>, effect as Func<T, CancellationToken, Task>);
        _posting = thread is null ? null : (thread, new());
        _provider = scope.Add(new ListenerProvider<T>(dependency, comparer));
    }

    private bool HasEnded => Volatile.Read(ref _isDisposed) == 1 || _provider.IsDisposed;

    public static Listener<T> Start(InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return AsyncVoid.Is(listener)
            ? StartAsyncVoid(scope, dependency, listener, thread, notifyOnInit, comparer)
            : new Listener<T>(scope, dependency, listener, thread, comparer).Connect(notifyOnInit);
    }

    public static Listener<T> Start(InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, Task> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        Listener<T> self = null!;
        Action<T> start = value => AsyncRun.Start(() => listener(value), self.Report, token: scope.DisposalToken);
        self = new(scope, dependency, start, thread, comparer);
        return self.Connect(notifyOnInit);
    }

    public static Listener<T> Start(
        InheritedScope scope, Func<DependencyContext, T> dependency, Func<T, CancellationToken, Task> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer)
    {
        ArgumentNullException.ThrowIfNull(listener);
        return new Listener<T>(scope, dependency, listener, thread, comparer).Connect(notifyOnInit);
    }

    /// <summary>Under the gate, as its expression is retired.</summary>
    public void OnEnded()
    {
        if (_cancellable is not null)
        {
            ThreadContext.Current.Defer(() => ReplaceRun(null));
        }
    }

    /// <summary>Like any subscription, it ends without waiting for the gate.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            _provider.AddedNode.Store.Inbox.Post(_provider.Remove);
            ReplaceRun(null);
        }
    }

    protected override void Receive(T value, long version, bool followsGap)
    {
        try
        {
            if (!(followsGap && _last.IsKnown && _provider.AddedNode.LooksSame(_last.Value, value)))
            {
                Hear(value);
            }
        }
        catch (Exception exception)
        {
            Report(exception);
        }
    }

    private static Listener<T> StartAsyncVoid(
        InheritedScope scope, Func<DependencyContext, T> dependency, Action<T> listener, UiThread? thread, bool notifyOnInit, IEqualityComparer<T>? comparer) =>
        Start(scope, dependency, value => AsyncVoid.Run(listener, value), thread, notifyOnInit, comparer);

    // What the first call throws goes to the caller, and ends the listener.
    private Listener<T> Connect(bool notifyOnInit)
    {
        var node = _provider.AddedNode;
        long version;
        using (node.Store.BeginSubscribing())
        {
            var first = node.First();
            (_last, version) = ((first.Value, first.HasValue), node.Store.Clock.Version);
            _provider.Connect(this);
            if (!notifyOnInit || !first.HasValue)
            {
                return this;
            }

            node.Store.Dispatcher.PauseAfter(version);
        }

        node.Store.Dispatcher.CallFirst(static self => self.Hear(self._last.Value), this, this, version);
        return this;
    }

    private void Hear(T value)
    {
        _last = (value, true);
        if (_posting is var (thread, results))
        {
            // Even from that very thread: a listener that shows a modal dialog must not hold up the delivery that the dialog's bindings need.
            results.Enqueue(value);
            thread.Post(CallOldest);
        }
        else
        {
            Call(value);
        }
    }

    private void CallOldest()
    {
        if (_posting!.Value.Results.TryDequeue(out var value))
        {
            _provider.Guard(Call, value, ErrorStage.Subscriber);
        }
    }

    private void Call(T value)
    {
        if (HasEnded)
        {
            return;
        }

        if (_plain is { } plain)
        {
            plain(value);
        }
        else
        {
            Overtake(_cancellable!, value);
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

    private void Report(Exception exception) => ((IErrorSink)_provider).Report(exception, ErrorStage.Subscriber);
}
