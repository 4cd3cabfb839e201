namespace Inheriteds.Reactive.Blazor;

// How a change on any thread becomes work on the dispatcher.
public abstract partial class InheritedComponent : IView
{
    // Past this, the response goes out with what it has, and the interactive page fetches the rest.
    private static readonly TimeSpan LongestHold = TimeSpan.FromSeconds(10);

    private ExecutionContext? _ownContext;
    private RootWork _rootWork = null!;
    private int _isCheckQueued;

    InheritedScope IView.Scope => Scope;

    IServiceProvider IView.Services => Services;

    bool IView.HasEnded => _scope is { IsDisposed: true };

    void IView.OnSignal()
    {
        // Running OnParametersSet again for a write of its own could go on for ever.
        if (_reads.IsInParameters)
        {
            _ = InvokeAsync(_reads.Parameters.Accept);
        }

        QueueCheck();
    }

    void IView.Post(Func<Task> work) => Post(work);

    void IView.Hold(Task arrival)
    {
        if (!_lifetime.IsInteractive && !Scope.IsDisposed)
        {
            _lifetime.Hold(WhenShown());
        }

        async Task WhenShown()
        {
            await arrival.WaitAsync(LongestHold).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            await _rootWork.WhenHeard();
        }
    }

    void IView.Render() => _ = InvokeAsync(StateHasChanged);

    /// <summary>Runs work on the component's dispatcher.</summary>
    protected new Task InvokeAsync(Action work) => base.InvokeAsync(work);

    /// <inheritdoc cref="InvokeAsync(Action)"/>
    protected new Task InvokeAsync(Func<Task> work) => base.InvokeAsync(work);

    /// <summary>Treats an exception as the component's own, so that an error boundary gets it. Once the component has gone, the root's errors do.</summary>
    protected new Task DispatchExceptionAsync(Exception exception)
    {
        if (_scope is not { IsDisposed: true })
        {
            return base.DispatchExceptionAsync(exception);
        }

        _scope.Root.ReportError(exception, stage: ErrorStage.Subscriber);
        return Task.CompletedTask;
    }

    /// <inheritdoc cref="IView.Post"/>
    private protected void Post(Func<Task> work)
    {
        // The caller may be delivering another user's write, and its async locals, such as culture and identity, must not come along.
        if (_ownContext is null)
        {
            Begin(null);
        }
        else
        {
            ExecutionContext.Run(_ownContext, Begin, null);
        }

        void Begin(object? state)
        {
            var context = SynchronizationContext.Current;
            _rootWork.PostSent();
            _ = InvokeAsync(() =>
            {
                _rootWork.PostArrived();
                _lifetime.Hold(RunLater(work), isFromOutside: SynchronizationContext.Current != context);
            });
        }
    }

    /// <summary>Whether what it shows is out of date.</summary>
    private protected virtual bool IsStale() => _reads.Markup.IsStale();

    /// <summary>Has it catch up if it is stale, once for a burst of calls.</summary>
    private protected void QueueCheck()
    {
        if (_scope is not null && Interlocked.Exchange(ref _isCheckQueued, 1) == 0)
        {
            Post(Check);
        }
    }

    // What this component wrote must reach the static response, whoever shows it.
    private void HoldUntilHeard()
    {
        if (!_lifetime.IsInteractive && !Scope.IsDisposed)
        {
            _lifetime.Hold(_rootWork.WhenHeard());
        }
    }

    private Task Check()
    {
        Interlocked.Exchange(ref _isCheckQueued, 0);
        if (_reads.Parameters.IsStale())
        {
            return ApplyParameters(mayBeOrphan: true);
        }

        if (IsStale())
        {
            StateHasChanged();
        }

        return Task.CompletedTask;
    }

    private async Task RunLater(Func<Task> work)
    {
        await Task.Yield();
        try
        {
            if (!Scope.IsDisposed)
            {
                await work();
            }
        }
        catch (OperationCanceledException) when (Scope.IsDisposed)
        {
            // The component's end cancelled it.
        }
        catch (Exception exception)
        {
            await DispatchExceptionAsync(exception);
        }
    }
}
